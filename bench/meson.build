foreach name : ['kernels', 'latency']
  executable(name, name + '.c', dependencies: internals)
endforeach

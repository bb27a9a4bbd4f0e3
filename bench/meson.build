foreach name : ['kernels', 'latency']
  executable(name, name + '.c', dependencies: internals)
endforeach

wrap = '-Wl,--wrap=f4_parallel'
if compiler.has_link_argument(wrap)
  executable('projection', 'projection.c', dependencies: internals, link_args: wrap)
endif

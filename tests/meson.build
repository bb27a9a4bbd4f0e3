support = declare_dependency(
  include_directories: include_directories('.'),
  dependencies: [internals, cmocka],
  link_with: static_library('support',
    'support/harness.c', 'support/reference.c', 'support/systems.c',
    # GCC misjudges the size of FLINT's one-element array types.
    c_args: compiler.get_supported_arguments('-Wno-stringop-overread', '-Wno-stringop-overflow'),
    dependencies: [internals, cmocka]))

foreach suite, names : {
  'unit': ['echelon', 'kernel', 'monomial', 'pairs', 'symbolic'],
  'api': ['bases', 'handles', 'text'],
}
  foreach name : names
    test(name, executable(suite + '_' + name, suite / name + '.c', dependencies: support),
      suite: suite, timeout: 600)
  endforeach
endforeach

python = find_program('python3')
foreach name : ['cases', 'options']
  test(name, python,
    args: ['-B', '-m', 'unittest', 'test_' + name],
    workdir: meson.current_source_dir() / 'command',
    env: {'F4_COMMAND': command.full_path()},
    depends: command,
    suite: 'command',
    timeout: 600)
endforeach

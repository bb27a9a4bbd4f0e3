support = declare_dependency(
  compile_args: ['-DCASES="@0@"'.format(meson.current_source_dir() / 'cases')],
  include_directories: include_directories('.'),
  dependencies: [internals, cmocka],
  link_with: static_library('support',
    'support/harness.c', 'support/reference.c', 'support/systems.c', 'fuzz/targets.c',
    dependencies: [internals, cmocka]))

foreach suite, names : {
  'unit': ['agreement', 'binary', 'certificates', 'confirmation', 'cores', 'echelon', 'fractions',
           'grid', 'guards', 'kernel', 'monomial', 'pages', 'pairs', 'parameters', 'provers',
           'quotient', 'rank_bound', 'roots', 'symbolic', 'voting', 'wide'],
  'api': ['bases', 'control', 'extensions', 'flint', 'handles', 'host', 'ideals', 'large_primes',
          'orders', 'paper', 'parameters', 'rationals', 'replay', 'routes', 'solutions', 'text', 'traces',
          'unlucky_primes'],
}
  foreach name : names
    test(suite + '_' + name, executable(suite + '_' + name, suite / name + '.c', dependencies: support),
      suite: suite, timeout: 600)
  endforeach
endforeach

# Without -Dfuzzers they are still compiled, so that the checks see them.
foreach name : ['solutions', 'text', 'trace']
  build_target('fuzz_' + name, 'fuzz/entry.c',
    target_type: get_option('fuzzers') ? 'executable' : 'static_library',
    c_args: '-DTARGET=exercise_' + name,
    link_args: get_option('fuzzers') ? ['-fsanitize=fuzzer'] : [],
    dependencies: support)
endforeach

python = find_program('python3')
foreach name : ['cases', 'components', 'failures', 'fields', 'ideals', 'lift', 'manual', 'msolve',
                'options', 'questions', 'solve', 'traces']
  test('command_' + name, python,
    args: ['-B', '-m', 'unittest', 'test_' + name],
    workdir: meson.current_source_dir() / 'command',
    env: {'F4_COMMAND': command.full_path()},
    depends: [command, stand_in],
    suite: 'command',
    timeout: 600)
endforeach

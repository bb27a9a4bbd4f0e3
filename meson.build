project('libf4', 'c',
  version: '1.2.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'])

compiler = meson.get_compiler('c')

# setjmp frames only read variables that never change, which -Wclobbered cannot tell. GCC also
# misjudges the size of FLINT's one-element array types.
add_project_arguments('-D_GNU_SOURCE',
  compiler.get_supported_arguments('-Wshadow', '-Wvla', '-Wmissing-prototypes',
    '-Wstrict-prototypes', '-Werror=implicit-function-declaration', '-Wno-clobbered',
    '-Wno-stringop-overread', '-Wno-stringop-overflow'),
  language: 'c')
if get_option('b_sanitize') != 'none'
  add_project_arguments('-DF4_SANITIZED', '-fno-sanitize-recover=all', language: 'c')
endif
if get_option('fuzzers')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

gmp = dependency('gmp', include_type: 'system')

# FLINT 2.9 installs no pkg-config file, and that of 3.0 leaves out the library.
flint = dependency('flint', required: false, include_type: 'system', method: 'pkg-config')
if not flint.found()
  flint = compiler.find_library('flint', has_headers: 'flint/nmod.h')
elif flint.version().version_compare('<3.1')
  flint = declare_dependency(dependencies: [flint,
    compiler.find_library('flint', dirs: flint.get_variable(pkgconfig: 'libdir'))])
endif

# Arb is part of FLINT from version 3 on. Debian calls it flint-arb.
arb = []
private_libraries = '-lflint -lmpfr'
if compiler.get_define('__FLINT_VERSION',
    prefix: '#include <flint/flint.h>', dependencies: flint) == '2'
  arb_name = compiler.find_library('flint-arb', required: false).found() ? 'flint-arb' : 'arb'
  arb = compiler.find_library(arb_name, has_headers: 'acb.h')
  private_libraries = '-l@0@ @1@'.format(arb_name, private_libraries)
endif
dependencies = [arb, flint, gmp, dependency('threads'), compiler.find_library('m', required: false)]

public_headers = include_directories('include')
subdir('lib')
if get_option('python')
  subdir('lib/python')
  subdir_done()
endif

install_subdir('include/f4', install_dir: get_option('includedir'))
install_man('docs/f4.1')
subdir('pkgconfig')

command_parts = declare_dependency(dependencies: internals,
  link_with: static_library('command', command_sources, dependencies: internals))
command = executable('f4', 'lib/cli/main.c', dependencies: command_parts, install: true)
stand_in = executable('f4-msolve', stand_in_sources, dependencies: command_parts, install: true)
if get_option('install_as_msolve')
  install_symlink('msolve', pointing_to: 'f4-msolve', install_dir: get_option('bindir'))
endif

if not meson.is_subproject()
  subdir('bench')
endif

cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found() and not meson.is_subproject()
  subdir('tests')
endif

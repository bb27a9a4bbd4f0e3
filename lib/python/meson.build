python = import('python').find_installation(pure: false)

# The library is linked in, and its symbols hidden, so that it meets no other copy in the process.
python.extension_module('_core', 'call.c', 'module.c', 'terms.c',
  include_directories: public_headers,
  link_with: libraries.get_static_lib(),
  link_args: compiler.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  dependencies: dependencies + python.dependency(),
  subdir: 'libf4',
  install: true)

python.install_sources(
  'libf4/__init__.py', 'libf4/_core.pyi', 'libf4/constants.py', 'libf4/errors.py',
  'libf4/given.py', 'libf4/ideal.py', 'libf4/options.py', 'libf4/points.py',
  'libf4/polynomial.py', 'libf4/py.typed', 'libf4/ring.py', 'libf4/solutions.py',
  'libf4/trace.py',
  subdir: 'libf4')
python.install_sources(
  'libf4/sympy/__init__.py', 'libf4/sympy/bases.py', 'libf4/sympy/exact.py',
  'libf4/sympy/families.py', 'libf4/sympy/roots.py', 'libf4/sympy/solvers.py',
  subdir: 'libf4/sympy')

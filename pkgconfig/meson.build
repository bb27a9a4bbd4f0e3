configure_file(
  input: 'f4.pc.in',
  output: 'f4.pc',
  configuration: {
    'prefix': get_option('prefix'),
    'libdir': '${prefix}' / get_option('libdir'),
    'includedir': '${prefix}' / get_option('includedir'),
    'version': meson.project_version(),
    'private_libraries': private_libraries,
  },
  install_dir: get_option('libdir') / 'pkgconfig')

cmake_folder = get_option('libdir') / 'cmake' / 'f4'
install_data('f4Config.cmake', install_dir: cmake_folder)
configure_file(
  input: 'f4ConfigVersion.cmake.in',
  output: 'f4ConfigVersion.cmake',
  configuration: {'version': meson.project_version()},
  install_dir: cmake_folder)

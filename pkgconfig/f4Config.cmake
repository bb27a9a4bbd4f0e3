# Defines the imported target f4::f4, the shared library, from the f4.pc installed beside this file.
include(CMakeFindDependencyMacro)
find_dependency(PkgConfig)
pkg_check_modules(f4_pc REQUIRED QUIET IMPORTED_TARGET GLOBAL
                  "${CMAKE_CURRENT_LIST_DIR}/../../pkgconfig/f4.pc")
if(NOT TARGET f4::f4)
  add_library(f4::f4 ALIAS PkgConfig::f4_pc)
endif()

cmake_minimum_required(VERSION 3.16)
project(example CXX)

find_package(f4 1.0 REQUIRED)
add_executable(solve solve.cpp)
target_compile_features(solve PRIVATE cxx_std_17)
target_link_libraries(solve PRIVATE f4::f4)

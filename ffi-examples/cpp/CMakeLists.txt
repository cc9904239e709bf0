cmake_minimum_required(VERSION 3.16)
project(mmpeg_cpp_example CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(mmpeg 0.1 REQUIRED)

add_executable(construct construct.cpp)
target_link_libraries(construct PRIVATE mmpeg::static)
if(NOT MSVC)
  target_compile_options(construct PRIVATE -fno-exceptions -fno-rtti)
endif()

add_executable(search search.cpp)
target_link_libraries(search PRIVATE mmpeg::mmpeg)

add_executable(design design.cpp)
target_link_libraries(design PRIVATE mmpeg::mmpeg)

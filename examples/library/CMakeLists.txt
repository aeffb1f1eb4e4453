cmake_minimum_required(VERSION 3.22)
project(first_frame LANGUAGES CXX)

find_package(plumbline 1.0 REQUIRED)

add_executable(first_frame main.cpp)
target_link_libraries(first_frame PRIVATE plumbline::plumbline)

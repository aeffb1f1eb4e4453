# A project of its own: copy this folder anywhere.
cmake_minimum_required(VERSION 3.22)
project(contours LANGUAGES CXX)

set(PLUMBLINE_GIT_URL "" CACHE STRING "Build Plumbline from here instead of using an installed one")
set(PLUMBLINE_GIT_TAG main CACHE STRING "The tag or commit to build")
if(PLUMBLINE_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(plumbline GIT_REPOSITORY ${PLUMBLINE_GIT_URL} GIT_TAG ${PLUMBLINE_GIT_TAG})
    FetchContent_MakeAvailable(plumbline)
else()
    find_package(plumbline 1.0 REQUIRED)
endif()
enable_testing()

# The shader as a plug-in for the program, and a golden test for each scene.
plumbline_add_plugin(contours SOURCES contours.cpp)
plumbline_add_golden_tests(golden SCENES scenes GOLDEN golden PLUGINS contours)

# The same file, linked into a program of your own.
find_package(Catch2)
if(Catch2_FOUND)
    add_executable(contours_test contours_test.cpp)
    plumbline_add_shaders(contours_test SOURCES contours.cpp)
    target_link_libraries(contours_test PRIVATE
        Catch2::Catch2 $<TARGET_NAME_IF_EXISTS:Catch2::Catch2WithMain>)
    add_test(NAME linked COMMAND contours_test WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endif()

cmake_minimum_required(VERSION 3.22)
project(plumbline VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "A CPU reference rasterizer that gives each pixel one right value")

if(PROJECT_IS_TOP_LEVEL)
    find_package(Catch2 QUIET)
    set(can_test ${Catch2_FOUND})
endif()
option(PLUMBLINE_BUILD_TESTS "Build the tests, the benchmark and the tools" ${can_test})
option(PLUMBLINE_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(PLUMBLINE_WERROR "Treat compiler warnings as errors" OFF)
option(PLUMBLINE_FUZZ "Add the libFuzzer targets, which need clang" OFF)
set(PLUMBLINE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
# The same level as the shader builds, which hold the hot code (see Lanes.cmake).
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/Lanes.cmake)
include(cmake/Components.cmake)
include(cmake/Embed.cmake)
include(cmake/GoldenTests.cmake)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# Shared, so that the program and its plug-ins see one shader registry and one sampler.
add_library(plumbline SHARED)
add_library(plumbline::plumbline ALIAS plumbline)
set_target_properties(plumbline PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(plumbline PUBLIC cxx_std_20)
target_include_directories(plumbline PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
plumbline_project_options(plumbline)
# Otherwise an unoptimised program's copies of inline functions would replace the library's.
target_link_options(plumbline PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-Bsymbolic-functions>)

# In the order of docs/architecture.md, where a folder includes only those before it.
foreach(folder base hlsl image texture shader shaders mesh ir compiler interpreter emit shaderlab translate scene
               load raster debug gpu validate verify cli)
    add_subdirectory(src/${folder})
endforeach()

if(PLUMBLINE_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(tools)
    if(UNIX)
        add_subdirectory(bench)
    endif()
endif()

if(PLUMBLINE_FUZZ)
    add_subdirectory(fuzz)
endif()

if(PLUMBLINE_INSTALL)
    include(cmake/Packaging.cmake)
endif()

find_package(Catch2 REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
# Catch2's main takes long to compile, so use the system's where it has one.
set(catch Catch2::Catch2)
if(TARGET Catch2::Catch2WithMain AND NOT CMAKE_CROSSCOMPILING)
    set(catch Catch2::Catch2WithMain)
    list(FILTER support_sources EXCLUDE REGEX "/main.cpp$")
endif()
add_library(test_support STATIC ${support_sources})
plumbline_project_options(test_support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC plumbline ${catch})
target_compile_definitions(test_support PUBLIC
    PLUMBLINE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" CATCH_CONFIG_FAST_COMPILE)
# The work under test is in the library; optimising Catch2's macros only slows the build.
target_compile_options(test_support PUBLIC -O0)

# plumbline_test_folder(NAME [SOURCES file...] [LIBRARIES library...])
# Builds the folder's *_test.cpp files as one translation unit, test_NAME, and has CTest run it.
function(plumbline_test_folder name)
    cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
    if(NOT ARG_SOURCES)
        file(GLOB ARG_SOURCES CONFIGURE_DEPENDS *_test.cpp)
    endif()
    add_executable(test_${name} ${ARG_SOURCES})
    plumbline_project_options(test_${name})
    set_target_properties(test_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    target_link_libraries(test_${name} PRIVATE test_support ${ARG_LIBRARIES})
    add_test(NAME ${name} COMMAND test_${name})
endfunction()

find_file(PLUMBLINE_SWIFTSHADER_ICD vk_swiftshader_icd.json
    PATHS /usr/lib/chromium /usr/lib/chromium-browser /opt/google/chrome)

# plumbline_device_test(NAME DRIVER PROGRAM [ARGUMENTS argument...] [ENVIRONMENT NAME=VALUE...])
# Has CTest run PROGRAM with that software driver as its device, in a build with Vulkan.
function(plumbline_device_test name driver program)
    if(NOT PLUMBLINE_WITH_VULKAN)
        return()
    endif()
    cmake_parse_arguments(ARG "" "" "ARGUMENTS;ENVIRONMENT" ${ARGN})
    # The drivers leak, and are unloaded before LeakSanitizer can name them.
    list(APPEND ARG_ENVIRONMENT PLUMBLINE_TEST_DEVICE=${driver} ASAN_OPTIONS=detect_leaks=0)
    if(driver STREQUAL swiftshader AND PLUMBLINE_SWIFTSHADER_ICD)
        list(APPEND ARG_ENVIRONMENT VK_ICD_FILENAMES=${PLUMBLINE_SWIFTSHADER_ICD})
    endif()
    add_test(NAME ${name} COMMAND ${program} ${ARG_ARGUMENTS})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${ARG_ENVIRONMENT}" LABELS gpu
        SKIP_REGULAR_EXPRESSION "Skipped: no device to test on")
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder ${folders})
    get_filename_component(folder ${folder} DIRECTORY)
    add_subdirectory(${folder})
endforeach()

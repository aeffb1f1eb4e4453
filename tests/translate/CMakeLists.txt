plumbline_test_folder(translate)

find_package(Python3 3.10 COMPONENTS Interpreter QUIET)
if(Python3_FOUND AND UNIX AND NOT CMAKE_CROSSCOMPILING AND NOT PLUMBLINE_SANITIZE)
    add_test(NAME translations COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/scripts/check-translations
        --quick --build ${PROJECT_BINARY_DIR} --compiler ${CMAKE_CXX_COMPILER})
    set_tests_properties(translations PROPERTIES LABELS long)
endif()

# Shaders in plain control flow, each of which is right or is refused.
plumbline_add_shaders(test_translate SOURCES plain_flow_shaders.cpp)

add_test(NAME assigned_swizzle COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only
    -I${PROJECT_SOURCE_DIR}/include -x c++ ${CMAKE_CURRENT_SOURCE_DIR}/assigned_swizzle.txt)
set_tests_properties(assigned_swizzle PROPERTIES PASS_REGULAR_EXPRESSION "write components\\(v.x, v.y\\) = w")

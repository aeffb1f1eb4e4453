plumbline_component(load)

find_package(yaml-cpp QUIET)
option(PLUMBLINE_WITH_YAML "Read Unity materials, with yaml-cpp" ${yaml-cpp_FOUND})
target_compile_definitions(plumbline_load PRIVATE PLUMBLINE_WITH_YAML=$<BOOL:${PLUMBLINE_WITH_YAML}>)
if(PLUMBLINE_WITH_YAML)
    find_package(yaml-cpp REQUIRED)
    # The target got its namespace in version 0.8.
    if(TARGET yaml-cpp::yaml-cpp)
        target_link_libraries(plumbline_load PRIVATE yaml-cpp::yaml-cpp)
    else()
        target_link_libraries(plumbline_load PRIVATE yaml-cpp)
    endif()
endif()

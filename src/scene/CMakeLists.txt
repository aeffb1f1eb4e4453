find_package(Eigen3 3.3 REQUIRED NO_MODULE)
plumbline_component(scene LIBRARIES Eigen3::Eigen)
# Eigen's vector code adds in an order that depends on the instruction set.
target_compile_definitions(plumbline_scene PRIVATE EIGEN_DONT_VECTORIZE)

find_package(yaml-cpp QUIET)
option(PLUMBLINE_WITH_YAML "Read Unity materials, with yaml-cpp" ${yaml-cpp_FOUND})
target_compile_definitions(plumbline_scene PRIVATE PLUMBLINE_WITH_YAML=$<BOOL:${PLUMBLINE_WITH_YAML}>)
if(PLUMBLINE_WITH_YAML)
    find_package(yaml-cpp REQUIRED)
    # The target got its namespace in version 0.8.
    if(TARGET yaml-cpp::yaml-cpp)
        target_link_libraries(plumbline_scene PRIVATE yaml-cpp::yaml-cpp)
    else()
        target_link_libraries(plumbline_scene PRIVATE yaml-cpp)
    endif()
endif()

add_subdirectory(mesh)

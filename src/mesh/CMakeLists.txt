find_package(ZLIB REQUIRED)
plumbline_component(mesh LIBRARIES ZLIB::ZLIB)
# Draco's headers take longer to compile than the rest of the folder.
set_source_files_properties(gltf_draco.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

include(${PROJECT_SOURCE_DIR}/cmake/OptionalLibrary.cmake)
plumbline_optional_library(plumbline_mesh
    OPTION PLUMBLINE_WITH_DRACO DOES "Read glTF meshes that are compressed with Draco"
    LIBRARY draco HEADER draco/compression/decode.h PACKAGE libdraco-dev)
plumbline_optional_library(plumbline_mesh
    OPTION PLUMBLINE_WITH_MESHOPT DOES "Read glTF meshes that are compressed with meshoptimizer"
    LIBRARY meshoptimizer HEADER meshoptimizer.h PACKAGE libmeshoptimizer-dev)

# Builds that were set up for release 1.0 still pass it.
option(PLUMBLINE_WITH_ASSIMP "Has no effect: every build reads FBX, OBJ and glTF" ON)
mark_as_advanced(PLUMBLINE_WITH_ASSIMP)

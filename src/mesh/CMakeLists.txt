plumbline_component(mesh)

# Found as a plain library: Debian's package file for it asks for the development files of Draco.
include(${PROJECT_SOURCE_DIR}/cmake/OptionalLibrary.cmake)
plumbline_optional_library(plumbline_mesh
    OPTION PLUMBLINE_WITH_ASSIMP DOES "Read FBX, OBJ and glTF meshes, with Assimp"
    LIBRARY assimp HEADER assimp/Importer.hpp PACKAGE libassimp-dev)

// A mesh file's contents, before they are joined into one Mesh.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "mesh/vector3.h"
#include "plumbline/scene/mesh.h"

namespace plumbline {

enum class ModelFormat { Fbx, Obj, Gltf };

/// An affine transform, as the images of the axes and of the origin.
struct Placement {
    Vector3 x = {1, 0, 0};
    Vector3 y = {0, 1, 0};
    Vector3 z = {0, 0, 1};
    Vector3 origin = {};

    Vector3 direction(Vector3 v) const { return x * v.x + y * v.y + z * v.z; }
    Vector3 point(Vector3 p) const { return direction(p) + origin; }
    double determinant() const { return dot(x, cross(y, z)); }
    /// By the inverse transpose, and made unit.
    Vector3 normal(Vector3 n) const {
        const Vector3 cofactors = cross(y, z) * n.x + cross(z, x) * n.y + cross(x, y) * n.z;
        return cofactors.normalized() * (determinant() < 0 ? -1 : 1);
    }

    /// Applies `inner` first.
    Placement operator*(const Placement& inner) const {
        return {direction(inner.x), direction(inner.y), direction(inner.z), point(inner.origin)};
    }
};

/// Triangles of one material, in their node's space. They may lack normals and tangents.
struct ModelPart {
    Mesh mesh;
    std::size_t material = 0;
};

struct ModelInstance {
    std::size_t part = 0;
    Placement placement;  ///< Into a right-handed space with +Y up, in metres.
};

struct Model {
    std::vector<std::string> materialNames;
    std::vector<ModelPart> parts;
    std::vector<ModelInstance> instances;  ///< Depth first, in the file's order.
};

/// Throws InputError without the file's name, or EnvironmentError in a build without Assimp.
/// `bytes` are an FBX file's, or an OBJ's plainObj(). A glTF is read from `file`.
Model importModel(const std::filesystem::path& file, ModelFormat format, const std::string& bytes);

/// An OBJ's geometry and names, in the one spelling that Assimp is sure to read. Assimp passes over
/// a line that it does not expect, such as "v .5 0 0", and then every later index is one out.
/// Refuses a bad number or index, naming its line.
std::string plainObj(const std::filesystem::path& file, std::string_view text);

/// Refuses a glTF that Assimp would misread without a word: it takes quantized attributes for
/// floats, and drops those of the wrong length. Throws InputError without the file's name.
void checkGltf(std::string_view bytes);

}  // namespace plumbline

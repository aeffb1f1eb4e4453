// Where a scene's objects are at its time. Each transform and each mesh's box is worked out once.
#pragma once

#include <map>
#include <vector>

#include "scene/bounds.h"
#include "scene/transforms.h"

namespace plumbline {

/// Points into the scene. An object is named by its index in Scene::objects.
class PlacedObjects {
public:
    explicit PlacedObjects(const Scene& scene);

    const WorldTransform& transformOf(std::size_t object) const { return transforms_[object]; }
    /// In the world. A mesh without vertices is a point at the object's origin.
    Box boundsOf(std::size_t object);
    /// Around all the objects, in the space that `fromWorld` leads to.
    Box boundsOfAll(const Mat4d& fromWorld);

private:
    const Box& boxOf(const Mesh& mesh);

    const Scene& scene_;
    std::vector<WorldTransform> transforms_;
    std::map<const Mesh*, Box> boxes_;
};

}  // namespace plumbline

#include "scene/placed_objects.h"

namespace plumbline {

PlacedObjects::PlacedObjects(const Scene& scene) : scene_(scene) {
    transforms_.reserve(scene.objects.size());
    for (const Object& object : scene.objects)
        transforms_.push_back(worldTransformOf(object, scene.time));
}

const Box& PlacedObjects::boxOf(const Mesh& mesh) {
    const auto [entry, isNew] = boxes_.try_emplace(&mesh);
    if (isNew) {
        for (const Vec3& p : mesh.positions) entry->second.add({p[0], p[1], p[2]});
    }
    return entry->second;
}

Box PlacedObjects::boundsOf(std::size_t object) {
    const Mesh& mesh = *scene_.objects[object].mesh;
    const Mat4d& toWorld = transforms_[object].toWorld;
    if (mesh.positions.empty()) {
        const Vec3d origin = xyz(transposed(toWorld)[3]);
        return {origin, origin};
    }
    Box bounds;
    bounds.add(boxOf(mesh), toWorld);
    return bounds;
}

Box PlacedObjects::boundsOfAll(const Mat4d& fromWorld) {
    Box bounds;
    for (std::size_t object = 0; object < transforms_.size(); ++object) {
        const Mesh& mesh = *scene_.objects[object].mesh;
        if (!mesh.positions.empty())
            bounds.add(boxOf(mesh), fromWorld * transforms_[object].toWorld);
    }
    return bounds;
}

}  // namespace plumbline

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
    const Eigen::Matrix4d& toWorld = transforms_[object].toWorld;
    if (mesh.positions.empty()) return {toWorld.col(3).head<3>(), toWorld.col(3).head<3>()};
    Box bounds;
    bounds.add(boxOf(mesh), toWorld);
    return bounds;
}

Box PlacedObjects::boundsOfAll(const Eigen::Matrix4d& fromWorld) {
    Box bounds;
    for (std::size_t object = 0; object < transforms_.size(); ++object) {
        const Mesh& mesh = *scene_.objects[object].mesh;
        if (!mesh.positions.empty())
            bounds.add(boxOf(mesh), fromWorld * transforms_[object].toWorld);
    }
    return bounds;
}

}  // namespace plumbline

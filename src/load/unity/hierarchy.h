// Where each GameObject is, and whether it is active.
#pragma once

#include "load/unity/prefab.h"

namespace plumbline::unity {

/// A component of an active GameObject.
struct Component : Part {
    Part gameObject;
    Placement world;
    Placement rotation;  ///< The parents' rotations and its own, without their scales.

    /// Its GameObject's.
    const std::string& name() const { return gameObject["m_Name"].text(); }
};

class Hierarchy {
public:
    /// Throws InputError if parents form a cycle.
    explicit Hierarchy(const Prefab& prefab);

    /// Those that are enabled, on active GameObjects, in the file's order.
    void forEach(Class type, const std::function<void(const Component&)>& visit) const;
    /// The same, of one GameObject.
    std::vector<Part> componentsOf(const Part& gameObject, Class type) const;
    /// The GameObjects that are left out because their parent is in no file.
    std::size_t orphans() const { return orphans_; }

private:
    struct Node {
        Part gameObject;
        Part transform;
        enum class State { Waiting, Climbing, Placed } state = State::Waiting;
        bool isActive = false;
        Placement world = {};
        Placement rotation = {};
        std::vector<Part> components = {};
    };

    Node* nodeOf(const std::optional<Part>& part);
    void placeWithParents(Node& node);
    void place(Node& node, const Node* parent);

    std::vector<Node> nodes_;
    std::vector<std::size_t> nodeByPart_;  ///< For GameObjects and their transforms.
    std::size_t orphans_ = 0;
};

}  // namespace plumbline::unity

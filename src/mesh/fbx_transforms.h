// Where an FBX file puts its nodes, by the rules of Autodesk's FBX SDK.
#pragma once

#include "mesh/fbx_document.h"
#include "mesh/placement.h"

namespace plumbline {

/// A node in the file's space. Apart from its origin, `world` is `rotation * inheritedScale *
/// ownScale`. A child's InheritType says how it takes over each of these.
struct FbxFrame {
    Placement world = {};
    Placement rotation = {};
    Placement inheritedScale = {};
    Placement ownScale = {};
};

FbxFrame fbxFrameOf(const FbxProperties& node, const FbxFrame& parent);

/// From a mesh to its node. The node's children do not inherit it.
Placement fbxGeometricPlacement(const FbxProperties& node);

/// The file's unit of length, in metres.
double fbxUnitOf(const FbxProperties& settings);
/// From the file's axes and unit to metres with +Y up. Throws InputError if they make no sense.
Placement fbxAxesAndUnit(const FbxProperties& settings);

}  // namespace plumbline

// Input past one of these limits is refused by name, before anything is allocated for it.
#pragma once

#include <cstdint>

namespace plumbline::limits {

/// Pixels along one side of a frame. With 8 sub-pixel bits a coordinate then fits a float exactly.
inline constexpr int kFrameSide = 16384;
inline constexpr std::int64_t kFramePixels = std::int64_t{8192} * 8192;

inline constexpr int kTextureSide = 16384;
inline constexpr int kTextureLayers = 256;
/// Texels in the top level of one texture, over all its layers.
inline constexpr std::int64_t kTextureTexels = std::int64_t{16384} * 8192;
inline constexpr int kShadowMapSide = 8192;
inline constexpr int kShadowCascades = 4;

inline constexpr std::int64_t kMeshTriangles = 50'000'000;
inline constexpr std::int64_t kAssetFileBytes = std::int64_t{1} << 30;
inline constexpr std::int64_t kTextFileBytes = std::int64_t{256} << 20;
inline constexpr std::int64_t kUnityFileBytes = std::int64_t{16} << 20;
inline constexpr std::int64_t kShaderFileBytes = std::int64_t{4} << 20;
inline constexpr int kNesting = 64;
/// Objects, materials or textures in one scene.
inline constexpr int kSceneItems = 1'000'000;
/// Lights besides the main one, in a scene and on one object. Both are URP's.
inline constexpr int kSceneLights = 256;
inline constexpr int kObjectLights = 8;
inline constexpr int kReflectionProbes = 16;
/// Texels along a side of a probe's cube. One that asks for more gets this many.
inline constexpr int kProbeSide = 512;
/// Triangles over all the objects of one scene.
inline constexpr std::int64_t kSceneTriangles = 500'000'000;

/// The most layers or iterations that a material may ask of a march.
inline constexpr int kMarchLayers = 4096;
/// A PL_FOR or PL_WHILE loop is cut off after this many iterations, so that every shader ends.
inline constexpr int kLoopTurns = 16384;
inline constexpr int kThreads = 1024;

/// In HLSL, the iterations that the loops inside one outermost loop may make between them.
inline constexpr int kNestedLoopTurns = 1 << 20;
/// Brackets, blocks and prefix operators inside each other.
inline constexpr int kCodeNesting = 256;
/// The operators in a chain such as a + b + c, or the arms in a chain of `else if`.
inline constexpr int kChainLength = 1000;
/// Elements along one dimension of an array, as in FXC.
inline constexpr int kArrayLength = 65536;
/// Scalars in one array or struct.
inline constexpr int kTypeScalars = 4 * kArrayLength;
/// Scalar operations in one stage, with every call inlined.
inline constexpr int kStageOperations = 2'000'000;
/// The same for a Vulkan device, without the operations that are not needed.
inline constexpr int kDeviceStageOperations = 250'000;
/// Scalars that one stage holds at one time.
inline constexpr int kStageValues = 131072;
/// Textures and samplers that one stage names.
inline constexpr int kStageResources = 128;

}  // namespace plumbline::limits

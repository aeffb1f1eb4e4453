// A texture that Unity saved itself, as scripts do with arrays, volumes and cube maps.
#pragma once

#include "load/asset_source.h"
#include "load/unity/asset_file.h"

namespace plumbline::unity {

/// By its extension.
bool isTextureAsset(const std::filesystem::path& file);

/// The texture with that ID in the file. This decodes nothing. Throws InputError.
TextureSource describeTextureAsset(const AssetFile& file, std::int64_t id);

}  // namespace plumbline::unity

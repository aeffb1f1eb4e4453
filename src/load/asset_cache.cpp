#include "load/asset_cache.h"

#include <system_error>

#include "plumbline/image/image_file.h"
#include "plumbline/scene/scene_file.h"

namespace plumbline {
namespace {

std::size_t bytesHeldBy(const Texture& texture) {
    const std::size_t texelBytes = 4 * bytesPerSample(texture.sampleType());
    return sizeof(Texture) + texelBytes * texture.layout().layerTexels * texture.layers();
}

std::size_t bytesHeldBy(const Mesh& mesh) {
    const auto bytesOf = [](const auto& list) { return list.capacity() * sizeof(list[0]); };
    std::size_t bytes = sizeof(Mesh) + bytesOf(mesh.positions) + bytesOf(mesh.normals) +
                        bytesOf(mesh.tangents) + bytesOf(mesh.colors) + bytesOf(mesh.indices);
    for (const auto& uvs : mesh.uvs) bytes += bytesOf(uvs);
    return bytes;
}

std::size_t bytesHeldBy(const DecodedMesh& decoded) { return bytesHeldBy(decoded.mesh); }

std::size_t bytesHeldBy(const ModelTree& tree) {
    std::size_t bytes = sizeof(ModelTree);
    for (const TreeNode& node : tree.nodes)
        bytes += sizeof(node) + (node.mesh ? bytesHeldBy(*node.mesh) : 0);
    return bytes;
}

}  // namespace

std::shared_ptr<AssetCache> makeAssetCache() { return std::make_shared<AssetCache>(); }

std::shared_ptr<AssetCache> makeBatchAssetCache() {
    return std::make_shared<AssetCache>(AssetCache::kUsualBudget,
                                        unity::ProjectIndex::Files::StayAsTheyAre);
}

AssetCache::FileStamp AssetCache::identify(std::filesystem::path& file) {
    // A file that cannot be examined cannot be read either, and its reader will say why.
    std::error_code error;
    if (auto real = std::filesystem::canonical(file, error); !error) file = std::move(real);
    return {std::filesystem::last_write_time(file, error).time_since_epoch().count(),
            std::filesystem::file_size(file, error)};
}

template <class Asset, class Decode>
std::shared_ptr<const Asset> AssetCache::findOrDecode(const Key& key, Decode decode) {
    const std::shared_ptr<Slot> slot = slotFor(key);
    const std::lock_guard lock(slot->decoding);
    auto asset = std::static_pointer_cast<const Asset>(slot->asset.lock());
    if (!asset) slot->asset = asset = decode();
    keep(asset, bytesHeldBy(*asset));
    return asset;
}

void AssetCache::checkImage(const std::filesystem::path& file) {
    std::pair<std::filesystem::path, FileStamp> identity = {file, {}};
    identity.second = identify(identity.first);
    if (const std::lock_guard lock(mutex_); checkedImages_.contains(identity)) return;
    readImageSize(file);
    const std::lock_guard lock(mutex_);
    checkedImages_.insert(identity);
}

std::shared_ptr<const Texture> AssetCache::texture(const TextureSource& source, int threads) {
    Key key = {source, {}};
    TextureSource& identity = std::get<TextureSource>(key.first);
    identity.saved.decode = nullptr;  // The cache must not keep the file's bytes.
    for (auto& file : identity.files) key.second.push_back(identify(file));
    return findOrDecode<Texture>(key, [&] { return decodeTexture(source, threads); });
}

std::shared_ptr<const DecodedMesh> AssetCache::mesh(const MeshSource& source) {
    Key key = {source, {}};
    key.second.push_back(identify(std::get<MeshSource>(key.first).file));
    return findOrDecode<DecodedMesh>(key, [&] { return decodeMesh(source); });
}

std::shared_ptr<const ModelTree> AssetCache::modelTree(const std::filesystem::path& file,
                                                       const ModelImport& import) {
    Key key = {ModelSource(file, import), {}};
    key.second.push_back(identify(std::get<ModelSource>(key.first).first));
    return findOrDecode<ModelTree>(
        key, [&] { return std::make_shared<const ModelTree>(readModelTree(file, import)); });
}

std::shared_ptr<AssetCache::Slot> AssetCache::slotFor(const Key& key) {
    const std::lock_guard lock(mutex_);
    if (slots_.size() >= sweepAt_) {
        std::erase_if(slots_, [](const auto& entry) {
            if (entry.second.use_count() > 1) return false;
            const std::lock_guard idle(entry.second->decoding);
            return entry.second->asset.expired();
        });
        sweepAt_ = 2 * slots_.size() + 64;
    }
    std::shared_ptr<Slot>& slot = slots_[key];
    if (!slot) slot = std::make_shared<Slot>();
    return slot;
}

void AssetCache::keep(const std::shared_ptr<const void>& asset, std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    if (const auto found = keptAt_.find(asset.get()); found != keptAt_.end()) {
        kept_.splice(kept_.end(), kept_, found->second);
        return;
    }
    keptAt_[asset.get()] = kept_.insert(kept_.end(), {asset, bytes});
    keptBytes_ += bytes;
    // The newest stays whatever its size: the next scene is likely to want it too.
    while (keptBytes_ > budgetBytes_ && kept_.size() > 1) {
        keptBytes_ -= kept_.front().bytes;
        keptAt_.erase(kept_.front().asset.get());
        kept_.pop_front();
    }
}

}  // namespace plumbline

#include "load/unity/mesh_asset.h"

#include <algorithm>
#include <cmath>

#include "load/unity/saved_bytes.h"
#include "plumbline/base/error.h"
#include "plumbline/base/limits.h"

namespace plumbline::unity {
namespace {

std::size_t countIn(const Yaml& value) {
    const std::int64_t count = value.id();
    if (count < 0 || count > limits::kAssetFileBytes) value.fail("it is out of range");
    return static_cast<std::size_t>(count);
}

/// The values of VertexAttributeFormat.
enum class ChannelFormat { Float32, Float16, Unorm8, Snorm8, Unorm16, Snorm16 };
constexpr std::array<std::size_t, 12> kFormatBytes = {4, 2, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4};

/// The vertices are in up to four streams, each of interleaved channels.
class VertexData {
public:
    VertexData(const AssetFile& file, const Document& mesh)
        : data_(mesh["m_VertexData"]),
          bytes_(file, mesh, data_["_typelessdata"]),
          count_(countIn(data_["m_VertexCount"])) {
        for (const Yaml& saved : data_["m_Channels"].items()) {
            Channel channel = {countIn(saved["stream"]), countIn(saved["offset"]),
                               countIn(saved["format"]), countIn(saved["dimension"]) & 15};
            // Unity 4 counted a colour of four bytes as one value.
            if (data_["m_Channels"].items().size() == 6 && channels_.size() == 2 &&
                channel.parts == 1)
                channel.parts = 4;
            if (channel.stream >= strides_.size() || channel.format >= kFormatBytes.size() ||
                channel.parts > 4)
                saved.fail("a channel's layout is not known");
            if (channel.parts > 0) {
                strides_[channel.stream] =
                    std::max(strides_[channel.stream],
                             channel.offset + channel.parts * kFormatBytes[channel.format]);
            }
            channels_.push_back(channel);
        }
        for (std::size_t stream = 0, end = 0; stream < strides_.size(); ++stream) {
            starts_[stream] = (end + 15) / 16 * 16;
            if (strides_[stream] > 0) end = starts_[stream] + strides_[stream] * count_;
            if (end > bytes_.size())
                data_.fail("it has too few bytes for its vertices; is the file cut off?");
        }
    }

    std::size_t channelCount() const { return channels_.size(); }

    template <std::size_t N>
    void read(std::size_t index, std::vector<std::array<float, N>>& values) const {
        if (index >= channels_.size() || channels_[index].parts == 0) return;
        const Channel& channel = channels_[index];
        values.resize(count_);
        for (std::size_t vertex = 0; vertex < count_; ++vertex) {
            const std::size_t at =
                starts_[channel.stream] + vertex * strides_[channel.stream] + channel.offset;
            bytes_.countRead(strides_[channel.stream]);
            for (std::size_t part = 0; part < N; ++part) {
                values[vertex][part] =
                    part < channel.parts
                        ? numberAt(at + part * kFormatBytes[channel.format], channel.format)
                    : part == 3 ? 1.0f
                                : 0.0f;
                if (!std::isfinite(values[vertex][part])) data_.fail("a vertex is NaN or infinite");
            }
        }
    }

private:
    struct Channel {
        std::size_t stream;
        std::size_t offset;
        std::size_t format;
        std::size_t parts;
    };

    float numberAt(std::size_t at, std::size_t format) const {
        switch (static_cast<ChannelFormat>(format)) {
            case ChannelFormat::Float32: return bytes_.valueAt<float>(at);
            case ChannelFormat::Float16: return bytes_.halfAt(at);
            case ChannelFormat::Unorm8:
                return static_cast<float>(bytes_.valueAt<std::uint8_t>(at)) / 255;
            case ChannelFormat::Snorm8:
                return std::max(-1.0f, static_cast<float>(bytes_.valueAt<std::int8_t>(at)) / 127);
            case ChannelFormat::Unorm16:
                return static_cast<float>(bytes_.valueAt<std::uint16_t>(at)) / 65535;
            case ChannelFormat::Snorm16:
                return std::max(-1.0f,
                                static_cast<float>(bytes_.valueAt<std::int16_t>(at)) / 32767);
        }
        data_.fail("a channel holds whole numbers, which are not supported");
    }

    const Yaml& data_;
    SavedBytes bytes_;
    std::size_t count_;
    std::vector<Channel> channels_;
    std::array<std::size_t, 4> strides_ = {};
    std::array<std::size_t, 4> starts_ = {};
};

void readVertices(const VertexData& data, Mesh& mesh) {
    // Until Unity 2018 there were six or eight channels, of which the tangent was the last.
    const bool isOld = data.channelCount() <= 8;
    const std::size_t firstUv = isOld ? 3 : 4;
    const std::size_t tangent = isOld ? data.channelCount() - 1 : 2;
    data.read(0, mesh.positions);
    data.read(1, mesh.normals);
    data.read(firstUv - 1, mesh.colors);
    if (tangent >= 2) data.read(tangent, mesh.tangents);
    for (std::size_t set = 0; set < mesh.uvs.size() && firstUv + set != tangent; ++set)
        data.read(firstUv + set, mesh.uvs[set]);
}

void readSubMesh(const Yaml& saved, const SavedBytes& indices, std::size_t indexBytes, Mesh& mesh) {
    constexpr int kTriangles = 0, kQuads = 2;
    const std::size_t first = countIn(saved["firstByte"]);
    const std::size_t count = countIn(saved["indexCount"]);
    const std::size_t baseVertex = countIn(saved["baseVertex"]);
    if (first + count * indexBytes > indices.size())
        saved.fail("a sub-mesh runs past the indices; is the file cut off?");
    if (std::ssize(mesh.indices) + static_cast<std::int64_t>(count) > 3 * limits::kMeshTriangles)
        saved.fail("its triangles are over the limit of " + std::to_string(limits::kMeshTriangles));
    const auto add = [&](std::size_t corner) {
        const std::size_t at = first + corner * indexBytes;
        const std::size_t vertex =
            baseVertex + (indexBytes == 2 ? indices.valueAt<std::uint16_t>(at)
                                          : indices.valueAt<std::uint32_t>(at));
        indices.countRead(indexBytes);
        if (vertex >= mesh.positions.size()) saved.fail("an index points at no vertex");
        mesh.indices.push_back(static_cast<std::uint32_t>(vertex));
    };
    const std::size_t firstTriangle = mesh.triangleCount();
    const int topology = saved["topology"].integer(kTriangles);
    for (std::size_t corner = 0; topology == kTriangles && corner + 3 <= count; corner += 3) {
        for (const std::size_t i : {0, 1, 2}) add(corner + i);
    }
    for (std::size_t corner = 0; topology == kQuads && corner + 4 <= count; corner += 4) {
        for (const std::size_t i : {0, 1, 2, 0, 2, 3}) add(corner + i);
    }
    mesh.subMeshes.push_back({std::to_string(mesh.subMeshes.size()), firstTriangle,
                              mesh.triangleCount() - firstTriangle});
}

}  // namespace

Mesh readMeshAsset(const AssetFile& file, const Document& document) {
    const Yaml& vertices = document["m_VertexData"];
    if (!vertices) document.fail("it has no m_VertexData; is the file cut off?");
    if (document["m_MeshCompression"].flag(false) && vertices["_typelessdata"].text().empty()) {
        throw InputError(
            document.place() +
            ": the mesh is compressed; set its Mesh Compression to Off, and save it again");
    }
    Mesh mesh;
    readVertices(VertexData(file, document), mesh);
    const SavedBytes indices(file, document, document["m_IndexBuffer"]);
    const std::size_t indexBytes = document["m_IndexFormat"].flag(false) ? 4 : 2;
    mesh.indices.reserve(indices.size() / indexBytes);
    for (const Yaml& subMesh : document["m_SubMeshes"].items())
        readSubMesh(subMesh, indices, indexBytes, mesh);
    return mesh;
}

}  // namespace plumbline::unity

// Binary FBX:
//
//     file   = magic, byte order (1), version (4), record*, zeros
//     record = end offset, value count, size of values, name size (1), name, value*, record*, zeros
//     value  = type letter, then a number, a size (4) and bytes, or an array
//     array  = count (4), whether deflated (4), size (4), bytes
//
// A record's first three numbers have 4 bytes, or 8 from version 7.5.
#include <zlib.h>

#include <bit>
#include <cmath>

#include "base/text.h"
#include "mesh/fbx_records.h"
#include "mesh/model.h"

namespace plumbline {
namespace {

constexpr std::string_view kFbxMagic("Kaydara FBX Binary  \0\x1a", 22);
constexpr std::int64_t kFirstWideFbxVersion = 7500;
/// Deflate cannot do better than this.
constexpr std::uint64_t kBestDeflateRatio = 1032;

class FbxBytes {
public:
    /// `context` ends the message if the bytes run out.
    FbxBytes(std::string_view bytes, FbxEncoding encoding, std::string_view context)
        : rest_(bytes), encoding_(encoding), context_(context) {}

    bool atEnd() const { return rest_.empty(); }
    const char* position() const { return rest_.data(); }

    std::string_view take(std::uint64_t size) {
        if (size > rest_.size()) fail();
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return taken;
    }

    std::uint64_t number(std::size_t size) {
        const std::string_view bytes = take(size);
        std::uint64_t value = 0;
        for (std::size_t i = 0; i < size; ++i) {
            const char byte = bytes[encoding_ == FbxEncoding::BigEndian ? i : size - 1 - i];
            value = value << 8 | static_cast<unsigned char>(byte);
        }
        return value;
    }

    [[noreturn]] void fail() const {
        refuseModel("it is cut off or damaged" +
                    (context_.empty() ? "" : " in " + inQuotes(decodeText(std::string(context_)))));
    }

private:
    std::string_view rest_;
    FbxEncoding encoding_;
    std::string_view context_;
};

/// Of a number of this type, or 0 for another type. An array's letter is its items' in lower case.
std::size_t fbxNumberSize(char type) {
    switch (type) {
        case 'B':
        case 'C':
        case 'Z': return 1;
        case 'Y': return 2;
        case 'I':
        case 'F': return 4;
        case 'L':
        case 'D': return 8;
        default: return 0;
    }
}

FbxValue readFbxNumber(FbxBytes& bytes, char type) {
    const std::size_t size = fbxNumberSize(type);
    const std::uint64_t bits = bytes.number(size);
    if (type != 'F' && type != 'D') {
        const std::size_t spare = 64 - 8 * size;
        const std::int64_t integer = static_cast<std::int64_t>(bits << spare) >> spare;
        return {.integer = integer, .real = static_cast<float>(integer)};
    }
    const double real = type == 'D' ? std::bit_cast<double>(bits)
                                    : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    return {.integer = std::abs(real) < 0x1p62 ? static_cast<std::int64_t>(real) : 0,
            .real = static_cast<float>(real)};
}

bool visitFbxArray(FbxBytes& bytes, char itemType, const FbxRecord& record, std::int64_t most,
                   const FbxVisitor& visit) {
    const std::uint64_t count = bytes.number(4);
    const std::uint64_t isDeflated = bytes.number(4);
    std::string_view stored = bytes.take(bytes.number(4));
    const std::uint64_t size = count * fbxNumberSize(itemType);
    if (count == 0) return true;
    if (isDeflated > 1 || size > stored.size() * (isDeflated ? kBestDeflateRatio : 1)) bytes.fail();
    if (count > static_cast<std::uint64_t>(most)) refuseLongFbxArray(record);

    std::string inflated;
    if (isDeflated) {
        inflated.resize(size);
        auto written = static_cast<uLongf>(size);
        const int status =
            uncompress(reinterpret_cast<Bytef*>(inflated.data()), &written,
                       reinterpret_cast<const Bytef*>(stored.data()), uLong(stored.size()));
        if (status != Z_OK || written != size) bytes.fail();
        stored = inflated;
    }
    FbxBytes items(stored, record.encoding, record.name);
    for (std::uint64_t i = 0; i < count; ++i) {
        if (!visit(readFbxNumber(items, itemType))) return false;
    }
    return true;
}

struct FbxLayout {
    const char* fileStart;
    FbxEncoding encoding;
    std::size_t offsetSize;
};

void readFbxChildren(FbxBytes& bytes, const FbxLayout& layout, FbxRecord& parent, int depth) {
    if (depth > limits::kNesting) {
        refuseModel("its records nest deeper than the limit of " +
                    std::to_string(limits::kNesting));
    }
    while (!bytes.atEnd()) {
        const std::uint64_t end = bytes.number(layout.offsetSize);
        if (end == 0) return;
        bytes.number(layout.offsetSize);
        const std::uint64_t dataSize = bytes.number(layout.offsetSize);
        FbxRecord& record = parent.children.emplace_back();
        record.encoding = layout.encoding;
        record.name = bytes.take(bytes.number(1));
        record.data = bytes.take(dataSize);
        // An end that lies before this point wraps round to a size that is too large.
        FbxBytes inner(bytes.take(end - std::uint64_t(bytes.position() - layout.fileStart)),
                       layout.encoding, record.name);
        readFbxChildren(inner, layout, record, depth + 1);
    }
}

}  // namespace

bool isBinaryFbx(std::string_view bytes) { return bytes.starts_with(kFbxMagic.substr(0, 18)); }

FbxTree parseBinaryFbx(std::string_view file) {
    const bool isBigEndian = file.size() > kFbxMagic.size() && file[kFbxMagic.size()] != 0;
    const FbxEncoding encoding = isBigEndian ? FbxEncoding::BigEndian : FbxEncoding::LittleEndian;
    FbxBytes bytes(file, encoding, "");
    bytes.take(kFbxMagic.size() + 1);
    FbxTree tree;
    tree.version = static_cast<std::int64_t>(bytes.number(4));
    const std::size_t offsetSize = tree.version >= kFirstWideFbxVersion ? 8 : 4;
    readFbxChildren(bytes, {file.data(), encoding, offsetSize}, tree.root, 0);
    return tree;
}

void visitBinaryFbxValues(const FbxRecord& record, std::int64_t most, const FbxVisitor& visit) {
    FbxBytes bytes(record.data, record.encoding, record.name);
    for (bool more = true; more && !bytes.atEnd();) {
        const char type = bytes.take(1)[0];
        const auto itemType = static_cast<char>(type ^ 0x20);
        if (type == 'S' || type == 'R') {
            more = visit({.isString = true, .text = bytes.take(bytes.number(4))});
        } else if (fbxNumberSize(type) != 0) {
            more = visit(readFbxNumber(bytes, type));
        } else if (fbxNumberSize(itemType) != 0) {
            more = visitFbxArray(bytes, itemType, record, most, visit);
        } else {
            bytes.fail();
        }
    }
}

}  // namespace plumbline

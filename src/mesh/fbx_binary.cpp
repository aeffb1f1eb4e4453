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

struct FbxArray {
    FbxArray(FbxBytes& bytes, char typeOfItems)
        : itemType(typeOfItems),
          count(bytes.number(4)),
          isDeflated(bytes.number(4)),
          stored(bytes.take(bytes.number(4))) {}

    std::uint64_t size() const { return count * fbxNumberSize(itemType); }
    bool fitsItsBytes() const {
        return isDeflated <= 1 && size() <= stored.size() * (isDeflated ? kBestDeflateRatio : 1);
    }

    char itemType;
    std::uint64_t count;
    std::uint64_t isDeflated;
    std::string_view stored;
};

/// An array's bytes, a block at a time: a whole array of doubles is several times its mesh's size.
class FbxArrayBlocks {
public:
    FbxArrayBlocks(const FbxArray& array, const FileBytes& file)
        : array_(array), file_(file), left_(array.size()) {
        if (!array.isDeflated) return;
        stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(array.stored.data()));
        stream_.avail_in = static_cast<uInt>(array.stored.size());
        if (inflateInit(&stream_) != Z_OK) throw std::bad_alloc();
    }
    ~FbxArrayBlocks() { inflateEnd(&stream_); }
    FbxArrayBlocks(const FbxArrayBlocks&) = delete;
    FbxArrayBlocks& operator=(const FbxArrayBlocks&) = delete;

    bool atEnd() const { return left_ == 0; }

    /// Whole items. Empty if the data is damaged.
    std::string_view next() {
        const std::size_t size = std::min<std::uint64_t>(left_, 64 << 10);
        left_ -= size;
        if (!array_.isDeflated) {
            file_.countRead(size);
            return array_.stored.substr(array_.size() - left_ - size, size);
        }
        inflated_.resize(size);
        stream_.next_out = reinterpret_cast<Bytef*>(inflated_.data());
        stream_.avail_out = static_cast<uInt>(size);
        const uInt unread = stream_.avail_in;
        const int status = inflate(&stream_, Z_NO_FLUSH);
        file_.countRead(unread - stream_.avail_in);
        const bool isSound = stream_.avail_out == 0 && status == (atEnd() ? Z_STREAM_END : Z_OK);
        return isSound ? inflated_ : std::string_view();
    }

private:
    const FbxArray& array_;
    const FileBytes& file_;
    std::uint64_t left_;
    z_stream stream_ = {};
    std::string inflated_;
};

bool visitFbxArray(FbxBytes& bytes, char itemType, const FbxRecord& record, std::int64_t most,
                   const FbxVisitor& visit) {
    const FbxArray array(bytes, itemType);
    if (array.count == 0) return true;
    if (!array.fitsItsBytes()) bytes.fail();
    if (array.count > static_cast<std::uint64_t>(most)) refuseLongFbxArray(record);

    for (FbxArrayBlocks blocks(array, *record.file); !blocks.atEnd();) {
        FbxBytes items(blocks.next(), record.encoding, record.name);
        if (items.atEnd()) bytes.fail();
        while (!items.atEnd()) {
            if (!visit(readFbxNumber(items, itemType))) return false;
        }
    }
    return true;
}

/// Of an array's items, or 0 if `type` is not an array's.
char fbxItemType(char type) {
    const auto itemType = static_cast<char>(type ^ 0x20);
    return fbxNumberSize(itemType) != 0 ? itemType : '\0';
}

struct FbxLayout {
    const FileBytes& file;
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
        record.file = &layout.file;
        record.name = bytes.take(bytes.number(1));
        record.data = bytes.take(dataSize);
        layout.file.countRead(dataSize);  // The system maps the pages around those that are read.
        // An end that lies before this point wraps round to a size that is too large.
        FbxBytes inner(
            bytes.take(end - std::uint64_t(bytes.position() - layout.file.view().data())),
            layout.encoding, record.name);
        readFbxChildren(inner, layout, record, depth + 1);
    }
}

}  // namespace

bool isBinaryFbx(std::string_view bytes) { return bytes.starts_with(kFbxMagic.substr(0, 18)); }

FbxTree parseBinaryFbx(const FileBytes& file) {
    const bool isBigEndian = file.size() > kFbxMagic.size() && file.view()[kFbxMagic.size()] != 0;
    const FbxEncoding encoding = isBigEndian ? FbxEncoding::BigEndian : FbxEncoding::LittleEndian;
    FbxBytes bytes(file.view(), encoding, "");
    bytes.take(kFbxMagic.size() + 1);
    FbxTree tree;
    tree.version = static_cast<std::int64_t>(bytes.number(4));
    const std::size_t offsetSize = tree.version >= kFirstWideFbxVersion ? 8 : 4;
    readFbxChildren(bytes, {file, encoding, offsetSize}, tree.root, 0);
    return tree;
}

void visitBinaryFbxValues(const FbxRecord& record, std::int64_t most, const FbxVisitor& visit) {
    FbxBytes bytes(record.data, record.encoding, record.name);
    for (bool more = true; more && !bytes.atEnd();) {
        const char type = bytes.take(1)[0];
        if (type == 'S' || type == 'R') {
            more = visit({.isString = true, .text = bytes.take(bytes.number(4))});
        } else if (fbxNumberSize(type) != 0) {
            record.file->countRead(1 + fbxNumberSize(type));  // Version 6 has no arrays.
            more = visit(readFbxNumber(bytes, type));
        } else if (fbxItemType(type) != 0) {
            more = visitFbxArray(bytes, fbxItemType(type), record, most, visit);
        } else {
            bytes.fail();
        }
    }
}

std::size_t binaryFbxArrayLength(const FbxRecord& record) {
    if (record.data.empty()) return 0;
    FbxBytes bytes(record.data, record.encoding, record.name);
    const char type = bytes.take(1)[0];
    if (fbxNumberSize(type) != 0) return record.data.size() / (1 + fbxNumberSize(type));
    if (fbxItemType(type) == 0) return 0;
    const FbxArray array(bytes, fbxItemType(type));
    return array.fitsItsBytes() ? array.count : 0;
}

}  // namespace plumbline

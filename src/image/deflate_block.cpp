#include "image/deflate_block.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <vector>

namespace plumbline {
namespace {

constexpr int kSymbols = 286;  // 256 literals, the end of the block, and 29 classes of length.
constexpr int kEndOfBlock = 256;
constexpr int kLongestCode = 14;  // So that four codes fit one BitWriter::put.
constexpr std::size_t kWord = 8;
constexpr std::size_t kLongestRun = 258;

using Histogram = std::array<std::uint32_t, kSymbols>;

/// Least significant bit first.
struct Bits {
    std::uint64_t value = 0;
    std::uint64_t count = 0;

    Bits then(const Bits& next) const { return {value | next.value << count, count + next.count}; }
};

using HuffmanCode = std::array<Bits, kSymbols>;

class BitWriter {
public:
    explicit BitWriter(std::uint8_t* out) : out_(out) {}

    /// Up to 56 bits. It always stores eight bytes, which saves a branch.
    void put(const Bits& bits) {
        pending_ = pending_.then(bits);
        std::memcpy(out_, &pending_.value, 8);
        out_ += pending_.count / 8;
        pending_ = {pending_.value >> (pending_.count & 56), pending_.count % 8};
    }

    void padToByte() { put({0, (8 - pending_.count) % 8}); }
    std::uint8_t* end() const { return out_; }

private:
    std::uint8_t* out_;
    Bits pending_;
};

/// A length or a distance: a symbol for its class, and bits that place it within the class.
struct Classed {
    int symbol;
    Bits extra;
};

/// RFC 1951 section 3.2.5. Each doubling of `offset` is split into 2^`splitBits` classes.
Classed classify(std::size_t offset, int splitBits) {
    const int extraBits = std::max(0, static_cast<int>(std::bit_width(offset)) - 1 - splitBits);
    return {(extraBits << splitBits) + static_cast<int>(offset >> extraBits),
            {offset & ((1u << extraBits) - 1), std::uint64_t(extraBits)}};
}

Classed classifyLength(std::size_t length) {
    if (length == kLongestRun) return {kSymbols - 1, {}};
    const Classed offset = classify(length - 3, 2);
    return {kEndOfBlock + 1 + offset.symbol, offset.extra};
}

/// Bytes that each equal the one a pixel earlier.
struct Run {
    std::size_t start;
    std::size_t length;
};

/// Looks for a run only at every eighth byte, so that busy stretches pass a word at a time.
std::vector<Run> findRuns(std::span<const std::uint8_t> bytes, std::size_t pixelBytes) {
    // Zero if the word at `at` repeats the one a pixel earlier.
    const auto changeAt = [&](std::size_t at) {
        std::uint64_t word = 0;
        std::uint64_t earlier = 0;
        std::memcpy(&word, &bytes[at], kWord);
        std::memcpy(&earlier, &bytes[at - pixelBytes], kWord);
        return word ^ earlier;
    };
    std::vector<Run> runs;
    for (std::size_t at = pixelBytes; at + 2 * kWord <= bytes.size();) {
        // A run of one word seldom pays for the mispredicted branches around it.
        if ((changeAt(at) | changeAt(at + kWord)) != 0) {
            at += kWord;
            continue;
        }
        const std::size_t start = at;
        const std::size_t limit = std::min(start + kLongestRun, bytes.size());
        at += 2 * kWord;
        while (at + kWord <= limit && changeAt(at) == 0) at += kWord;
        while (at < limit && bytes[at] == bytes[at - pixelBytes]) ++at;
        runs.push_back({start, at - start});
    }
    return runs;
}

Histogram countSymbols(std::span<const std::uint8_t> bytes, const std::vector<Run>& runs) {
    // Neighbouring bytes are often equal; counters of their own keep them from waiting in line.
    std::array<Histogram, 8> counts{};
    std::size_t at = 0;
    const auto countLiteralsUpTo = [&](std::size_t end) {
        for (; at + counts.size() <= end; at += counts.size()) {
#pragma GCC unroll 8
            for (std::size_t i = 0; i < counts.size(); ++i) ++counts[i][bytes[at + i]];
        }
        for (; at < end; ++at) ++counts[0][bytes[at]];
    };
    for (const Run& run : runs) {
        countLiteralsUpTo(run.start);
        ++counts[0][classifyLength(run.length).symbol];
        at += run.length;
    }
    countLiteralsUpTo(bytes.size());

    Histogram total{};
    for (const Histogram& part : counts) {
        for (int symbol = 0; symbol < kSymbols; ++symbol) total[symbol] += part[symbol];
    }
    total[kEndOfBlock] = 1;
    return total;
}

/// Each symbol's depth in a Huffman tree, built with two queues. Rare symbols count as `rarest`.
Histogram huffmanDepths(const Histogram& counts, std::uint32_t rarest) {
    std::vector<std::pair<std::uint32_t, int>> leaves;
    for (int symbol = 0; symbol < kSymbols; ++symbol) {
        if (counts[symbol] > 0) leaves.emplace_back(std::max(counts[symbol], rarest), symbol);
    }
    std::sort(leaves.begin(), leaves.end());

    // Nodes are the leaves and then their ancestors, both in order of weight.
    const std::size_t root = 2 * leaves.size() - 2;
    std::vector<std::uint32_t> weight(root + 1);
    std::vector<std::size_t> parent(root + 1);
    for (std::size_t i = 0; i < leaves.size(); ++i) weight[i] = leaves[i].first;
    std::size_t leaf = 0;
    std::size_t inner = leaves.size();
    for (std::size_t node = leaves.size(); node <= root; ++node) {
        for (int side = 0; side < 2; ++side) {
            const bool takeLeaf =
                leaf < leaves.size() && (inner == node || weight[leaf] <= weight[inner]);
            const std::size_t child = takeLeaf ? leaf++ : inner++;
            weight[node] += weight[child];
            parent[child] = node;
        }
    }

    std::vector<std::uint32_t> depth(root + 1);
    for (std::size_t node = root; node-- > 0;) depth[node] = depth[parent[node]] + 1;
    Histogram depths{};
    for (std::size_t i = 0; i < leaves.size(); ++i) depths[leaves[i].second] = depth[i];
    return depths;
}

/// Huffman codes are stored from their most significant bit.
Bits reversed(std::uint64_t code, std::uint64_t length) {
    Bits bits{0, length};
    for (std::uint64_t i = 0; i < length; ++i) bits.value = bits.value << 1 | (code >> i & 1);
    return bits;
}

/// The canonical code of RFC 1951 section 3.2.2.
HuffmanCode buildCode(const Histogram& counts) {
    std::uint32_t total = 0;
    for (const std::uint32_t count : counts) total += count;
    // Overrating the rare symbols flattens the tree, until it is shallow enough.
    Histogram lengths;
    for (std::uint32_t rarest = (total >> kLongestCode) + 1;; rarest *= 2) {
        lengths = huffmanDepths(counts, rarest);
        if (*std::max_element(lengths.begin(), lengths.end()) <= kLongestCode) break;
    }

    HuffmanCode code{};
    std::uint64_t next = 0;
    for (std::uint32_t length = 1; length <= kLongestCode; ++length, next *= 2) {
        for (int symbol = 0; symbol < kSymbols; ++symbol) {
            if (lengths[symbol] == length) code[symbol] = reversed(next++, length);
        }
    }
    return code;
}

/// RFC 1951 section 3.2.7, in its plainest form: each code length is spelled in four bits.
void putBlockHeader(BitWriter& writer, const HuffmanCode& code, int distanceSymbol) {
    const int distanceSymbols = distanceSymbol + 2;
    writer.put({0b100, 3});  // Not the last block; it brings its own codes.
    writer.put({kSymbols - 257, 5});
    writer.put({std::uint64_t(distanceSymbols - 1), 5});
    writer.put({19 - 4, 4});
    for (int i = 0; i < 19; ++i) {
        writer.put({i < 3 ? 0u : 4u, 3});  // The first three mean "repeat".
    }

    for (const Bits& bits : code) writer.put(reversed(bits.count, 4));
    // The one distance in use gets the code 0. An unused one gets 1, to make the code complete.
    for (int i = 0; i < distanceSymbols; ++i) writer.put(reversed(i < distanceSymbol ? 0 : 1, 4));
}

/// Takes and returns the writer by value, so that it lives in registers.
BitWriter putLiterals(BitWriter writer, const HuffmanCode& code, const std::uint8_t* at,
                      const std::uint8_t* end) {
    for (; end - at >= 4; at += 4) {
        writer.put(code[at[0]].then(code[at[1]]).then(code[at[2]].then(code[at[3]])));
    }
    for (; at < end; ++at) writer.put(code[*at]);
    return writer;
}

}  // namespace

std::uint8_t* deflateBlock(std::span<const std::uint8_t> bytes, int pixelBytes, std::uint8_t* out) {
    const std::vector<Run> runs = findRuns(bytes, pixelBytes);
    const HuffmanCode code = buildCode(countSymbols(bytes, runs));
    const Classed distance = classify(pixelBytes - 1, 1);
    const Bits onePixelBack = Bits{0, 1}.then(distance.extra);

    BitWriter writer(out);
    putBlockHeader(writer, code, distance.symbol);
    const std::uint8_t* at = bytes.data();
    for (const Run& run : runs) {
        writer = putLiterals(writer, code, at, &bytes[run.start]);
        const Classed length = classifyLength(run.length);
        writer.put(code[length.symbol].then(length.extra).then(onePixelBack));
        at = &bytes[run.start] + run.length;
    }
    writer = putLiterals(writer, code, at, bytes.data() + bytes.size());
    writer.put(code[kEndOfBlock]);

    // An empty stored block is the format's way to reach a byte boundary.
    writer.put({0, 3});
    writer.padToByte();
    writer.put({0xffff0000, 32});
    return writer.end();
}

}  // namespace plumbline

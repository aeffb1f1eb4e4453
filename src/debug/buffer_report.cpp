#include "debug/buffer_report.h"

#include "base/wording.h"

namespace plumbline {
namespace {

std::string hexColor(const Rgb8& color) {
    constexpr std::string_view kDigits = "0123456789abcdef";
    std::string text = "#";
    for (const std::uint8_t byte : color) text.append({kDigits[byte / 16], kDigits[byte % 16]});
    return text;
}

}  // namespace

std::string bufferText(const DebugBuffer& buffer) {
    constexpr std::size_t kMostEntries = 12;
    std::string text = buffer.name + ": " + buffer.meaning;
    if (buffer.scale) {
        text += ": " + shortestText(buffer.scale->low) + " to " + shortestText(buffer.scale->high);
    }
    for (std::size_t i = 0; i < std::min(buffer.legend.size(), kMostEntries); ++i) {
        const LegendEntry& entry = buffer.legend[i];
        text += "\n  " + hexColor(entry.color) + "  " + entry.label + ": " +
                countText(entry.pixels, "pixel");
        if (entry.first) text += ", the first at " + pixelText(*entry.first);
    }
    if (buffer.legend.size() > kMostEntries) {
        text += "\n  and " + std::to_string(buffer.legend.size() - kMostEntries) +
                " more, which --json lists";
    }
    return text;
}

Json bufferJson(const DebugBuffer& buffer) {
    Json json = Json::object({{"name", buffer.name}, {"meaning", buffer.meaning}});
    if (buffer.scale) {
        json.set("scale", Json::object({{"low", buffer.scale->low}, {"high", buffer.scale->high}}));
    }
    Json legend = Json::array();
    for (const LegendEntry& entry : buffer.legend) {
        const Json first =
            entry.first ? Json::array(std::array{entry.first->x, entry.first->y}) : Json();
        legend.push(Json::object({{"label", entry.label},
                                  {"color", hexColor(entry.color)},
                                  {"pixels", entry.pixels},
                                  {"first", first}}));
    }
    return json.set("legend", legend);
}

}  // namespace plumbline

#include "validate/hidden_color.h"

namespace plumbline {

bool differOnlyInHiddenColor(const Image& a, const Image& b) {
    if (a.width() != b.width() || a.height() != b.height()) return false;
    bool differ = false;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            const Vec4 first = a.rgba(x, y);
            const Vec4 second = b.rgba(x, y);
            if (first == second) continue;
            if (first[3] != 0 || second[3] != 0) return false;
            differ = true;
        }
    }
    return differ;
}

bool hasHiddenColorCleared(const Image& cleared, const Image& original) {
    if (!differOnlyInHiddenColor(cleared, original)) return false;
    for (int y = 0; y < cleared.height(); ++y) {
        for (int x = 0; x < cleared.width(); ++x) {
            const Vec4 pixel = cleared.rgba(x, y);
            if (pixel[3] == 0 && pixel != Vec4{0, 0, 0, 0}) return false;
        }
    }
    return true;
}

ConventionMistake hiddenColorMistake() {
    return {
        Convention::HiddenColor, "hidden_color",
        "only the colour under alpha 0 differs, as when a PNG optimiser or an editor has cleared "
        "it; restore the file or write it again, and keep such programs away from it"};
}

}  // namespace plumbline

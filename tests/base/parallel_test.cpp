#include "base/parallel.h"

#include <vector>

#include "plumbline/base/error.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {

TEST_CASE("a parallel loop runs every index once and reports the first failure") {
    for (const int threads : {1, 2, 7}) {
        std::vector<int> visits(100);
        const std::string message = errorOf([&] {
            parallelFor(visits.size(), threads, [&](std::size_t index, int) {
                ++visits[index];
                if (index % 30 == 29) throw InputError(std::to_string(index));
            });
        });
        CHECK(message == "29");
        CHECK(visits == std::vector<int>(100, 1));
    }
}

}  // namespace plumbline::test

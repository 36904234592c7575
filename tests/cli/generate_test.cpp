#include "instances/generate.hpp"

#include "catch.hpp"
#include "instances/to_tables.hpp"
#include "io/instance_file.hpp"
#include "support/scratch.hpp"

namespace linerflow::testing {
namespace {

TEST_CASE("linerflow generate passes each option to the generator", "[generate]") {
  const Scratch scratch;
  const Outcome outcome =
      scratch.run({"generate", "network", "--output=i.json", "--loads=50", "--seed=9", "--ports=7", "--ships=5",
                   "--types=2", "--horizon=20", "--partial-share=0.7", "--shipper-share=0.4", "--imbalance=0.1",
                   "--ship-tightness=2", "--stock-tightness=0.5"});
  REQUIRE(outcome.status == 0);
  CHECK(
      (scratch.read("i.json") == to_json(to_tables(generate({"network", 50, 9, 7, 5, 2, 20, 0.7, 0.4, 0.1, 2, 0.5})))));
}

TEST_CASE("linerflow generate refuses a bad option and writes nothing", "[generate]") {
  const Scratch scratch;
  for (const char* option : {"--imbalance=0,5", "--imbalance=2", "--ports=1", "--loads=-1"}) {
    CAPTURE(option);
    CHECK(scratch.run({"generate", "network", "-o", "i.json", option}).status == 2);
    CHECK(scratch.files().empty());
  }
}

}  // namespace
}  // namespace linerflow::testing

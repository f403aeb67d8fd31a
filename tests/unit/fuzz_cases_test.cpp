// Replays each input with which a fuzzer has found a fault. Most faults show only under sanitizers.

#include "tests/fuzz/targets.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {

BOOST_AUTO_TEST_SUITE(fuzz_cases_test)

BOOST_AUTO_TEST_CASE(all_pass) {
  std::size_t count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(TESTS_FOLDER "/fuzz/cases")) {
    if (!entry.is_regular_file()) continue;
    BOOST_TEST_INFO_SCOPE(entry.path());
    BOOST_CHECK_NO_THROW(fuzz::targets().at(entry.path().parent_path().filename().string())(
        read_file(entry.path())));
    ++count;
  }
  BOOST_TEST(count > 0U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

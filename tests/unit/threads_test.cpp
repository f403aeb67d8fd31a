#include <atomic>
#include <latch>
#include <thread>

#include "tests/unit/support.hpp"

namespace biocodec::test {

BOOST_AUTO_TEST_SUITE(threads_test)

// Run on its own, this makes the first use of every schema, descriptor and module concurrent.
BOOST_AUTO_TEST_CASE(all_threads_get_the_right_results) {
  std::vector<Bytes> inputs;
  for (const std::string& name : standard_vectors()) inputs.push_back(vector_file(name));
  constexpr std::size_t thread_count = 6;
  std::latch start(thread_count);
  std::atomic<std::size_t> right = 0;
  const auto work = [&](std::size_t first) {
    start.arrive_and_wait();
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const Bytes& input = inputs[(first + i) % inputs.size()];
      const Kind kind = detect(input).value_or(Format{}).kind;
      bool is_right =
          validate(input).conformant() && decode(encode(decode(input))) == decode(input);
      for (const Encoding encoding :
           {Encoding::uper, Encoding::der, kind == Kind::pad ? Encoding::xml : Encoding::xer}) {
        is_right = is_right &&
                   recoded(recoded(input, {kind, encoding}), {kind}, {kind, encoding}) == input;
      }
      right += is_right ? 1 : 0;
    }
  };
  {
    std::vector<std::jthread> threads;
    for (std::size_t k = 0; k < thread_count; ++k) threads.emplace_back(work, k / 2 * 5);
  }
  BOOST_TEST(right == thread_count * inputs.size());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

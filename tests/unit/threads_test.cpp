// Calls from many threads, and from one with a small stack.

#include <atomic>
#include <latch>
#include <thread>
#include <utility>

#include <pthread.h>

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

// Sanitizers make each frame several times as large.
BOOST_AUTO_TEST_CASE(deep_values_and_modules_fit_a_small_stack) {
  constexpr std::size_t stack_size = (BIOCODEC_IS_SANITIZED ? 4096 : 256) * 1024;
  static constexpr auto work = [] {
    std::string inline_types = "NULL";
    for (int level = 0; level < 99; ++level) inline_types.insert(0, "SEQUENCE { m ").append(" }");
    const Schema schema = schema_of("T ::= SEQUENCE OF T  Inline ::= " + inline_types);
    const std::string deepest = std::string(100, '[') + std::string(100, ']');
    Bytes bytes = bytes_of(deepest);
    Encoding from = Encoding::jer;
    for (const Encoding to :
         {Encoding::uper, Encoding::aper, Encoding::der, Encoding::xer, Encoding::jer}) {
      bytes = recoded(bytes, {Kind::custom, to},
                      {.encoding = std::exchange(from, to), .schema = schema, .type = "T"});
    }
    std::erase_if(bytes, [](std::uint8_t byte) { return byte <= ' '; });
    return text_of(bytes) == deepest;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  pthread_t thread{};
  bool came_back = false;
  const auto start = [](void* result) -> void* {
    *static_cast<bool*>(result) = work();
    return nullptr;
  };
  BOOST_REQUIRE_EQUAL(pthread_create(&thread, &attributes, start, &came_back), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  BOOST_TEST(came_back);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

// The C API.

#include "biocodec/biocodec.h"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

struct Outcome {
  explicit Outcome(biocodec_result* result)
      : data(biocodec_result_data(result),
             biocodec_result_data(result) + biocodec_result_size(result)),
        error(biocodec_result_error(result) != nullptr ? biocodec_result_error(result) : ""),
        diagnostics(biocodec_result_diagnostics(result)) {
    biocodec_result_free(result);
  }

  Bytes data;
  std::string error;
  std::string diagnostics;
};

Outcome transcoded(const Bytes& input, const char* to, const char* options = nullptr) {
  return Outcome(biocodec_transcode(input.data(), input.size(), to, options));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(c_api_test)

BOOST_AUTO_TEST_CASE(each_function_gives_its_output) {
  const Bytes der = vector_file("b1.der");
  const Bytes uper = vector_file("b1.uper");
  const Bytes d1 = vector_file("d1.sdi");
  BOOST_TEST(transcoded(uper, "der", R"({"from": "pad:uper"})").data == der);
  BOOST_TEST(mentions(transcoded(d1, "compact").diagnostics, R"("code":"not-held")"));
  BOOST_TEST(mentions(text_of(Outcome(biocodec_inspect(d1.data(), d1.size(), nullptr)).data),
                      R"("sample_count": 475)"));
  BOOST_TEST(mentions(text_of(Outcome(biocodec_validate(d1.data(), 100, nullptr)).data),
                      R"("conformant":false)"));
  BOOST_TEST(text_of(Outcome(biocodec_render(d1.data(), d1.size(), R"({"channels": true})")).data)
                 .starts_with("<svg"));
  BOOST_TEST(mentions(text_of(Outcome(biocodec_diff(der.data(), der.size(), uper.data(),
                                                    uper.size(), R"({"from_right": "uper"})"))
                                  .data),
                      R"("equal":true)"));
}

BOOST_AUTO_TEST_CASE(faults_are_results) {
  const Bytes d1 = vector_file("d1.sdi");
  BOOST_TEST(mentions(transcoded({d1.begin(), d1.begin() + 100}, "der").error, R"("offset":8)"));
  BOOST_TEST(mentions(Outcome(biocodec_inspect(nullptr, 5, nullptr)).error, "null pointer"));
  BOOST_TEST(mentions(Outcome(nullptr).error, "out of memory"));
  for (const char* to : {"yaml", "json", "ber", "capture", "pad", ""}) {
    BOOST_TEST(mentions(transcoded(d1, to).error, R"("category":"usage")"));
  }
  for (const char* options :
       {"[", "[]", R"({"colour": 1})", R"({"dpi": "96"})", R"({"record": -1})",
        R"({"parameters": "B"})", R"({"columns": [1]})", R"({"scale": [[[[]]]]})"}) {
    BOOST_TEST_INFO_SCOPE(options);
    BOOST_TEST(mentions(transcoded(d1, "der", options).error, R"("category":"usage")"));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

// Schemas that JavaScript has compiled. It holds a number for each, and says when it is done with
// it.

#include "apps/c/result.hpp"

namespace biocodec::frontend {
namespace {

std::map<std::size_t, Schema> schemas;
std::size_t last_handle = 0;

}  // namespace

const Schema* compiled_schema(std::size_t handle) {
  return schemas.contains(handle) ? &schemas.at(handle) : nullptr;
}

/// `modules` is a JSON object of texts. Gives JSON with `handle` and `types`.
extern "C" biocodec_result* biocodec_compile(const char* modules, const char* options) {
  return guarded(options, [&](const Options& /*given*/, Diagnostics& said) {
    const Schema schema =
        Schema::from_modules(Json::parse(modules).get<std::map<std::string, std::string>>(), said);
    schemas[++last_handle] = schema;
    return to_text({{"handle", last_handle}, {"types", schema.types()}}, -1);
  });
}

extern "C" void biocodec_forget(std::size_t handle) { schemas.erase(handle); }

}  // namespace biocodec::frontend

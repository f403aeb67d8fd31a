#include "glue/modules/interfaces.hpp"
#include "glue/modules/xerces_schema.hpp"

namespace biocodec::glue {
namespace {

XsdVerdict validate_against(ByteView document, std::string_view xsd) {
  // Loading a schema costs far more than validating a record, and a parser serves one thread.
  thread_local std::string loaded_text;
  thread_local std::unique_ptr<XercesSchema> loaded;
  if (!loaded || loaded_text != xsd) {
    auto schema = std::make_unique<XercesSchema>(xsd);
    if (!schema->problems().empty()) return {true, schema->problems()};
    loaded_text = xsd;
    loaded = std::move(schema);
  }
  loaded->validate(document);
  return {false, loaded->problems()};
}

}  // namespace
}  // namespace biocodec::glue

const void* biocodec_module() {
  static constexpr biocodec::glue::XsdModule module{biocodec::glue::validate_against};
  return &module;
}

// The files that `biocodec interop` leaves: saved failures, and JUnit XML.
#pragma once

#include <string>

#include "biocodec/interop.hpp"

namespace biocodec::cli {

/// Removes what save_failure has written there before, and nothing else.
void clear_failures(const std::string& folder);
/// As FOLDER/KIND/CASE/.
void save_failure(const std::string& folder, const PeerResult& result);

std::string junit_case(const PeerResult& result);
/// `output` says what was covered.
std::string junit_suite(const std::string& name, std::size_t tests, std::size_t failures,
                        const std::string& cases, const std::string& output);
std::string junit_document(const std::string& suites);

}  // namespace biocodec::cli

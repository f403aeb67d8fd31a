// Builds an ISO/IEC 19794-7 record from columns, and writes it to standard output.

#include <biocodec/biocodec.hpp>
#include <cstdio>

int main() try {
  using namespace biocodec;
  TimeSeries series;
  series.channels[Channel::x] = {{519, 521, 527, 540}, Scale(40)};  // counts per mm
  series.channels[Channel::y] = {{3019, 3019, 3048, 3100}, Scale(40)};
  series.channels[Channel::t] = {{0, 10, 20, 30}, Scale(1000)};  // counts per second
  series.channels[Channel::f] = {{63, 309, 316, 0}};             // not calibrated
  series.capture.time = {.year = 2026, .month = 3, .day = 14};
  const Bytes record = encode(Signature{{series}});

  return std::fwrite(record.data(), 1, record.size(), stdout) == record.size() ? 0 : 1;
} catch (const biocodec::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

// The C API from Java, through JNA:
//
//   java -cp /usr/share/java/jna.jar Transcode.java pad:xml < pad.der

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.io.IOException;

public final class Transcode {
  // On Linux, size_t is as wide as a long.
  public interface Biocodec extends Library {
    Pointer biocodec_transcode(byte[] input, NativeLong size, String to, String options);

    Pointer biocodec_result_data(Pointer result);

    NativeLong biocodec_result_size(Pointer result);

    String biocodec_result_error(Pointer result);

    String biocodec_result_diagnostics(Pointer result);

    void biocodec_result_free(Pointer result);
  }

  private static final Biocodec LIBRARY = Native.load("biocodec", Biocodec.class);

  static byte[] transcode(byte[] input, String to, String options) throws IOException {
    Pointer result = LIBRARY.biocodec_transcode(input, new NativeLong(input.length), to, options);
    try {
      String error = LIBRARY.biocodec_result_error(result);
      if (error != null) {
        throw new IOException(error);
      }
      System.err.println("warnings: " + LIBRARY.biocodec_result_diagnostics(result));
      return LIBRARY.biocodec_result_data(result).getByteArray(0, LIBRARY.biocodec_result_size(result).intValue());
    } finally {
      LIBRARY.biocodec_result_free(result);
    }
  }

  public static void main(String[] arguments) throws IOException {
    System.out.write(transcode(System.in.readAllBytes(), arguments[0], arguments.length > 1 ? arguments[1] : null));
    System.out.flush();
  }
}

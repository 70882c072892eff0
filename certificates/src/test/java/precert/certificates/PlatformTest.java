package precert.certificates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  /** Stored certificates hold these texts' terms and line numbers, so no byte may change. */
  @ParameterizedTest
  @CsvSource({
    "linux,     12416, 6e7136b58a131716",
    "atari,     3200,  d0241e649f9632fe",
    "amiga,     3200,  4eb93952650196ee",
    "megadrive, 32,    d354db9233a63518",
    "sbc,       32,    07407c7e0c9a359a"
  })
  void eachTargetKeepsItsReleasedPrelude(String name, int reserved, String digest) {
    Platform platform = Platform.named(name).orElseThrow();
    assertThat(platform.name()).isEqualTo(name);
    assertThat(platform.layer().reservedBytes()).isEqualTo(reserved);
    assertThat(FileDigest.of(name, platform.prelude().getBytes(UTF_8)).sha256()).startsWith(digest);
  }

  @Test
  void anyOtherBoardIsTheUsersOwn() {
    Platform own = Platform.ofBoard("; Mine.");
    assertThat(own.name()).isEqualTo("board");
    assertThat(own.prelude()).startsWith("; Mine.\n;");
    assertThat(Platform.named("board")).isEmpty();
  }
}

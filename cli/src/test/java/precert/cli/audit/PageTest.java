package precert.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page, from a local file in headless Chromium. */
class PageTest {
  @TempDir Path folder;

  private void drive(Audited program, String script) throws Exception {
    assertThat(program.audit("--html", "page.html").error()).isEmpty();
    String driver;
    try (InputStream in = PageTest.class.getResourceAsStream("driver.js")) {
      driver = new String(in.readAllBytes(), UTF_8);
    }
    String test = "<script>{" + driver + "run(() => {" + script + "});}</script>";
    program.shell().write("driven.html", program.shell().text("page.html") + test);
    String dom =
        program
            .shell()
            .external(
                "chromium",
                "--headless",
                // The sandbox cannot start as root or in most containers.
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-first-run",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1440,900",
                "--dump-dom",
                folder.resolve("driven.html").toUri().toString())
            .output();
    assertThat(dom).contains(">ALL AS EXPECTED<");
  }

  @Test
  void theKeyboardReachesEverythingAndTextStaysText() throws Exception {
    String markup = "; </script><img id=planted src=x> <!-- @SCRIPT@ \u200b\n";
    drive(
        Audited.compile(folder, "p.scm", Audited.SAMPLE + markup),
        """
        expect('verdict', text('#verdict'), /^accepted$/);
        press('1', 'End');
        expect('markup', selected('source'), /<img id=planted src=x> <!-- @SCRIPT@ .u200b$/);
        expect('elements', document.querySelectorAll('#planted, [src], [href]').length, /^0$/);

        press('Home', 'j', 'j', 'j', 'ArrowDown');
        expect('line', selected('source'), /^4.*write-int n/);
        expect('the step that discards it', text('#step'), /unused-initializer.*nothing in.*unused/s);
        press('j', 'j', 'j', 'j', 'j');
        expect('its code', selected('code'), /^0x[0-9a-f]+/);
        expect('its registers', text('#instance .machine'), /d0.*s0:n.*a7.*return/s);

        search('calls walk');
        expect('match', selected('code'), /bsr.*calls walk/);
        expect('matches', text('#found'), /^1 of [2-9]/);
        press('n');
        expect('next match', text('#found'), /^2 of/);
        press('Enter');
        expect('callee', selected('code'), /^walkinstance/);

        press('ArrowLeft', 'Home');
        expect('a step leads to its line', selected('source'), /define/);
        search('%write-int n port');
        expect('folded', text('#found'), /none found/);
        press('p', 'n');
        expect('unfolded', selected('source'), /define .%write-int/);

        const paper = () => getComputedStyle(document.body).backgroundColor;
        const before = paper();
        press('t');
        expect('theme', paper() !== before, /true/);
        press('s');
        expect('summary', text('dialog[open]'), /[0-9a-f]{64} p.scm.*recursion through walk/s);
        """);
  }

  @Test
  void aLongProgramHasElementsOnlyForWhatIsInSight() throws Exception {
    StringBuilder source = new StringBuilder("(define *sum* 0)\n");
    for (int n = 0; n < 300; n++) {
      source.append("(define (f" + n + " x)\n (set! *sum* (+ x *sum*)))\n(f" + n + " 1)\n");
    }
    drive(
        Audited.compile(folder, "p.scm", source.toString()),
        """
        press('End');
        expect('last line', selected('source'), /^901.f299 1/);
        press('2', 'End', 'PageUp');
        expect('a step', text('#step h2'), /^Step \\d{4}/);
        expect('rows', document.querySelectorAll('.row').length < 200, /true/);
        """);
  }

  @Test
  void eachLineIsJoinedToItsCodeAndCanBeLinkedTo() throws Exception {
    drive(
        Audited.compile(folder, "p.scm", Audited.SAMPLE),
        """
        const go = link => { location.hash = link; dispatchEvent(new Event('hashchange')); };
        const chosen = list => one(`#${list} [aria-selected="true"]`);
        go('line=p.scm:9');
        expect('keyword', text('#source .keyword'), /^define$/);
        expect('band', chosen('source').dataset.band + chosen('code').dataset.band, /^(\\d)\\1$/);
        expect('its own code', text('#instance h2'), /walk$/);
        expect('label', text('#code .label'), /:$/);
        chosen('source').dispatchEvent(new MouseEvent('mouseover', {bubbles: true}));
        expect('hover', chosen('code').className, /hovered/);
        const address = selected('code').match(/0x[0-9a-f]{5}/)[0];
        const addresses = code.rows.filter(row => row.end).map(row => row.address);
        expect('order', addresses.every((it, n) => n === 0 || addresses[n - 1] < it), /true/);
        expect('gaps', code.rows.some(row => row.kind === 'gap'), /true/);
        go('step=3');
        expect('step', text('#step h2'), /^Step 3:/);
        go('address=' + address);
        expect('address', selected('source'), /^9/);
        expect('link', location.hash, /^#address=0x/);
        const before = one('#source').offsetWidth;
        one('.divider').focus();
        press('ArrowLeft');
        expect('resized', one('#source').offsetWidth < before, /true/);
        """);
  }

  @Test
  void aLanguageWithNoStepsShowsWhatWasChecked() throws Exception {
    drive(
        Audited.compile(folder, "p.fun", "letrec id = \\x. x in id Z"),
        """
        expect('no steps', one('#steps').offsetWidth, /^0$/);
        expect('checked', one('#checked').innerText, /translation holds.*closures/s);
        """);
  }

  @Test
  void aRejectionOpensAtTheFailure() throws Exception {
    drive(
        Audited.compile(folder, "p.scm", Audited.SAMPLE)
            .forged(it -> it.withObject("/steps/4").put("rule", "if-constant")),
        """
        expect('banner', text('#failure'), /rewrites.*step 5.*expected.*found/s);
        expect('step', text('#step h2'), /Step 5: if-constant fails/);
        """);
  }

  @Test
  void codeThatIsTextIsLinkedToo() throws Exception {
    drive(
        Audited.compile(folder, "p.mac", OtherLanguagesTest.SCHEME),
        """
        press('1', 'End');
        expect('step', selected('steps'), /line 3/);
        expect('code', selected('code'), /\\w/);
        expect('no registers', one('#instance').hidden, /true/);
        """);
  }
}

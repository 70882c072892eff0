package precert.checker;

import java.util.LinkedHashMap;
import java.util.Map;

/** How far a check has come. Whatever goes wrong is charged to the current link. */
public final class Chain {
  public final Observer observer;
  public final Map<String, Integer> counts = new LinkedHashMap<>();
  public final Map<String, String> terms = new LinkedHashMap<>();
  String link = "format";

  Chain(Observer observer) {
    this.observer = observer;
  }

  /** The current link has held, and this one is next. */
  public void enter(String next) {
    observer.linkPassed(link);
    link = next;
  }
}

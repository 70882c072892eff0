package precert.tests.generate;

import java.util.List;

/** A procedure that may be called by name, with an estimate of the steps that a call takes. */
record Procedure(String name, List<Type> parameters, Type result, Effects effects, long steps) {}

package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Plugin;
import org.jointnet.api.Settings;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;
import org.jointnet.core.JointNet;
import org.jointnet.core.Journal;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.lasso.WeightedLasso;
import org.jointnet.io.ResultFolder;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the framework owes to plugins that it has never heard of. */
class ThirdPartyTest {
  private static final Dataset DATA = Samples.continuous(6, 1, 80, 60, 70);

  @TempDir Path scratch;

  private static Fit fit(Dataset data, FitOptions options, Plugin... more) {
    return JointNet.create(Plugins.load().with(more)).fit(data, options);
  }

  private static String refusal(FitOptions options, Plugin... more) {
    return assertThrows(InputException.class, () -> fit(DATA, options, more)).getMessage();
  }

  /** The lasso, which notes the value of its one parameter and the groups that it is told of. */
  private static final class Spy implements ReweightingPenalty, ProximalPenalty {
    final Parameter<Double> own;
    final Set<Double> values = ConcurrentHashMap.newKeySet();
    final Set<String> members = ConcurrentHashMap.newKeySet();

    Spy(String parameter) {
      own = Parameter.real(parameter, "the spy's own").above(1).withDefault(3.0);
    }

    @Override
    public String name() {
      return "spy";
    }

    @Override
    public String description() {
      return "A lasso that watches";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(own);
    }

    @Override
    public Concave concave(double lambda, Settings shape) {
      values.add(shape.get(own));
      return new Told(lambda, List.of());
    }

    @Override
    public Convex convex(double lambda1, double lambda2, Settings shape) {
      return new Told(lambda1, List.of());
    }

    private final class Told implements Concave, Convex {
      private final double lambda;
      private final List<Member> groups;

      Told(double lambda, List<Member> groups) {
        this.lambda = lambda;
        this.groups = groups;
      }

      @Override
      public Told among(List<Member> others) {
        return new Told(lambda, others);
      }

      private void note(double[] theta) {
        assertEquals(groups.size(), theta.length);
        members.add(
            groups.stream()
                .map(group -> group.index() + group.name())
                .collect(Collectors.joining(" ")));
      }

      @Override
      public double value(double[] theta) {
        note(theta);
        return lambda * Arrays.stream(theta).map(Math::abs).sum();
      }

      @Override
      public void slopes(double[] theta, double[] slopes) {
        note(theta);
        Arrays.fill(slopes, lambda);
      }

      @Override
      public void shrink(double[] theta, double step) {
        note(theta);
        Arrays.setAll(theta, k -> WeightedLasso.softThreshold(theta[k], step * lambda));
      }
    }
  }

  private static final FitOptions SPIED = FitOptions.defaults().withPenalty("spy");

  @Test
  void aPenaltysGammaIsNotTheTuners() {
    Spy spy = new Spy("gamma");
    FitOptions options = SPIED.withMethod("sns").withTuner("ebic");
    assertEquals(1.0, fit(DATA, options, spy).provenance().parameters().asMap().get("ebic.gamma"));
    assertEquals(Set.of(3.0), spy.values);
    assertTrue(
        refusal(options.with("gamma", 2), spy).contains("Say which: spy.gamma or ebic.gamma"));
    Fit both = fit(DATA, options.with("spy.gamma", 2).with("ebic.gamma", 0.25), spy);
    assertEquals(0.25, both.provenance().parameters().asMap().get("ebic.gamma"));
    assertEquals(Set.of(2.0, 3.0), spy.values);
  }

  @Test
  void aMethodAndAPenaltyEachReadTheirOwnParameterOfOneName() {
    Spy spy = new Spy("nu");
    FitOptions options = SPIED.withMethod("hierarchical").with("lambda", 0.2);
    Fit fit = fit(DATA, options.with("method.nu", 0.5), spy);
    assertEquals(Set.of(3.0), spy.values);
    assertEquals(0.5, fit.provenance().parameters().asMap().get("nu"));
    fit(DATA, options.withGrid("spy.nu", List.of(4.0, 5.0)), spy);
    assertEquals(Set.of(3.0, 4.0, 5.0), spy.values);
    assertTrue(refusal(options.with("nu", 2), spy).contains("hierarchical.nu or spy.nu"));
  }

  @Test
  void aPenaltyKeepsABareNameThatAMethodGainedLater() {
    Spy spy = new Spy("coupling");
    fit(DATA, SPIED.withMethod("hierarchical").with("lambda", 0.2).with("coupling", 7), spy);
    assertEquals(Set.of(7.0), spy.values);
  }

  @ParameterizedTest
  @CsvSource({"hierarchical, lambda", "sns, lambda", "jgl, lambda1"})
  void aPenaltyLearnsWhichGroupsLackAVariable(String method, String strength) {
    Group lacking =
        Samples.changed(DATA, columns -> Arrays.fill(columns[2], Double.NaN)).groups().get(1);
    Spy spy = new Spy("unused");
    fit(
        DATA.withGroups(List.of(DATA.groups().get(0), lacking, DATA.groups().get(2))),
        SPIED.withMethod(method).with(strength, 0.1),
        spy);
    assertEquals(Set.of("0g1 1g2 2g3", "0g1 2g3"), spy.members);
  }

  /** The inverse of each covariance matrix plus a ridge, which is no penalty of jointnet's. */
  private static class Ridge implements Estimator {
    private static final Parameter<Double> NU = Parameter.real("nu", "the ridge").above(0);

    @SuppressWarnings("UnusedVariable") // Its overrides use the setup.
    Estimate finish(Estimate estimate, Setup setup) {
      return estimate;
    }

    @Override
    public String name() {
      return "ridge";
    }

    @Override
    public String description() {
      return "Has no penalty, and cannot refit";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(NU);
    }

    @Override
    public String defaultPenalty() {
      return NO_PENALTY;
    }

    @Override
    public Problem pose(Setup setup) {
      return new GaussianProblem(setup) {
        @Override
        public Grid grid() {
          return Grid.of(List.of(Axis.of("nu", List.of(1.0, 0.1))));
        }

        @Override
        public Optional<Refit> refit() {
          return Optional.empty();
        }

        @Override
        public Estimate fit(FitRequest request) {
          List<SymmetricMatrix> inverses =
              IntStream.range(0, groupCount())
                  .mapToObj(
                      k ->
                          SymmetricMatrix.of(
                              Gaussian.ridgeInverse(
                                  covariance(k), request.settings().get(NU), setup.solver())))
                  .toList();
          return finish(Estimate.of(networks(inverses), new Convergence(0, 0, 1)), setup);
        }
      };
    }
  }

  private static final FitOptions RIDGE = FitOptions.defaults().withMethod("ridge");

  @Test
  void aMethodMayHaveNoPenalty() throws IOException {
    Fit fit = fit(DATA, RIDGE, new Ridge());
    ResultFolder.write(fit, scratch);
    assertFalse(ResultFolder.read(scratch).provenance().hasPenalty());
    assertTrue(
        Files.readString(scratch.resolve("report.html")).contains("with the ridge method. "));
    assertEquals(
        fit.estimate().matrices(),
        fit(DATA, FitOptions.of(fit), new Ridge()).estimate().matrices());
    assertTrue(refusal(RIDGE.withPenalty("l1"), new Ridge()).contains("it has no penalty"));
  }

  @Test
  void aMethodThatCannotRefitFallsBackAndSaysSo() {
    Fit fit = fit(DATA, RIDGE.withTuner("refit"), new Ridge());
    assertEquals("bic", fit.tunings().get(0).tuner());
    assertTrue(DefaultsTest.codes(fit).contains("tuner-replaced"));
  }

  @Test
  void aTypeThatTheMethodDoesNotTakeIsRefusedByName() {
    List<Domain> domains = new ArrayList<>(DATA.domains());
    domains.set(
        1,
        new Domain(
            VariableType.CATEGORICAL,
            List.of(new Domain.Level(0, "a"), new Domain.Level(1, "b"), new Domain.Level(2, "c"))));
    Dataset data =
        Samples.changed(DATA, columns -> Arrays.setAll(columns[1], i -> i % 3))
            .withDomains(domains);
    String message =
        assertThrows(InputException.class, () -> fit(data, RIDGE, new Ridge())).getMessage();
    assertTrue(message.contains("'v2' is of type categorical"), message);
  }

  @Test
  void aBugInADrawEndsTheRun() {
    AtomicInteger fits = new AtomicInteger();
    Estimator buggy =
        new Ridge() {
          @Override
          Estimate finish(Estimate estimate, Setup setup) {
            Objects.checkIndex(fits.incrementAndGet(), 6);
            return estimate;
          }
        };
    assertThrows(
        IndexOutOfBoundsException.class,
        () -> JointNet.create(Plugins.load().with(buggy)).compare(DATA, RIDGE.with("nu", 0.1), 19));
  }

  @Test
  void separateFitsKeepEveryGroupsNotes() {
    Estimator talkative =
        new Ridge() {
          @Override
          Estimate finish(Estimate estimate, Setup setup) {
            return estimate.withNotices(
                List.of(
                    Notice.note("size", "{rows:row}.")
                        .with("rows", setup.data().groups().get(0).size())));
          }
        };
    assertTrue(
        fit(DATA, RIDGE.with("nu", 0.1).withLayout(Layout.SEPARATE), talkative)
            .notes()
            .containsAll(
                List.of(
                    "In group 'g1': 80 rows.",
                    "In group 'g2': 60 rows.",
                    "In group 'g3': 70 rows.")));
  }

  @Test
  void aRunIsNotResumedWithAChangedPlugin() {
    Path file = scratch.resolve("journal");
    Estimator slow =
        new Ridge() {
          @Override
          Estimate finish(Estimate estimate, Setup setup) {
            // A journal starts saving after a second.
            LockSupport.parkNanos(Files.exists(file) ? 0 : 600_000_000);
            return estimate;
          }
        };
    FitOptions options = RIDGE.with("nu", 0.1).withBootstrap(8);
    Function<Estimator, Fit> resumed =
        estimator ->
            JointNet.create(Plugins.load().with(estimator))
                .withJournal(Journal.at(file, true, warning -> {}))
                .fit(DATA, options);
    assertEquals(
        resumed.apply(slow).estimate().matrices(), resumed.apply(slow).estimate().matrices());
    assertTrue(
        assertThrows(InputException.class, () -> resumed.apply(new Ridge()).converged())
            .getMessage()
            .contains("cannot be resumed"));
  }

  private record Census(String name, String description) implements Analysis {
    private static final Parameter<Double> BY = Parameter.real("by", "a factor").withDefault(1.0);

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(BY);
    }

    @Override
    public Findings analyse(AnalysisRequest request) {
      double by = request.settings().get(BY);
      return Findings.none()
          .with(
              new Table(
                  "census",
                  List.of(
                      new Table.Texts("=name", List.of("-a, \"b\"", "")),
                      new Table.Numbers("count", List.of(0.1 * by, Double.NaN)))))
          .with(
              new Table(
                  "lone", List.of(new Table.Numbers("x", List.of(Double.NaN, 1.0, Double.NaN)))))
          .with(new Section("A census", List.of("It counts."), List.of("census")))
          .with(
              Notice.note("counted", "Counted {rows}.")
                  .with("rows", request.data().groups().get(0).size())
                  .with("by", by)
                  .inMethods("A census was taken."))
          .withEdgeColumn("scaled", (network, e) -> by * network.weight(e))
          .withNodeColumn("place", (network, j) -> j);
    }
  }

  @Test
  void anAnalysisAddsTablesColumnsAndSectionsThatOpenWithoutIt() throws IOException {
    Census census = new Census("census", "Counts");
    assertEquals(
        List.of("centralities", "centrality-differences"),
        fit(DATA, FitOptions.defaults(), census).tables().stream().map(Table::name).toList());
    Fit fit = fit(DATA, FitOptions.defaults().withAnalysis("census", true).with("by", 2), census);
    ResultFolder.write(fit, scratch);
    Fit saved = ResultFolder.read(scratch);
    assertEquals(fit.tables(), saved.tables());
    assertEquals(List.of(0.2, Double.NaN), saved.tables().get(0).columns().get(1).values());
    assertEquals(fit.sections(), saved.sections());
    assertEquals(fit.notices(), saved.notices());
    assertEquals(2 * saved.network("g2").weight(0), saved.network("g2").value("scaled", 0));
    assertEquals(4, saved.network("g2").nodeValue("place", 4));
    assertTrue(Files.readString(scratch.resolve("report.html")).contains("A census was taken."));
    assertTrue(
        refusal(FitOptions.defaults().withAnalysis("censsu", true), census)
            .contains("There is no analysis named"));
  }
}

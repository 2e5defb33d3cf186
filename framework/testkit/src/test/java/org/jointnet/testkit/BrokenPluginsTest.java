package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.penalty.ScadPenalty;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

/** Each check of the contracts fails a plugin that has the fault which it looks for. */
class BrokenPluginsTest {
  /**
   * The reference estimator, with its estimates spoilt by a function of the data and the request.
   */
  private record Spoilt(
      BiFunction<Setup, Problem, Function<FitRequest, Estimate>> fit, boolean reversed)
      implements Estimator {
    @Override
    public String name() {
      return "spoilt";
    }

    @Override
    public String description() {
      return "Broken on purpose";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return new ReferenceEstimator().parameters();
    }

    @Override
    public String defaultPenalty() {
      return "l1";
    }

    @Override
    public Problem pose(Setup setup) {
      Problem sound = new ReferenceEstimator().pose(setup);
      return new Problem() {
        @Override
        public Grid grid() {
          return reversed
              ? Grid.of(List.of(Axis.of("lambda", List.of(0.01, 0.1, 0.9))))
              : sound.grid();
        }

        @Override
        public Estimate fit(FitRequest request) {
          return fit.apply(setup, sound).apply(request);
        }

        @Override
        public double heldOutLoss(Estimate estimate, Dataset rows) {
          return sound.heldOutLoss(estimate, rows);
        }

        @Override
        public Evidence evidence(Estimate estimate) {
          return sound.evidence(estimate);
        }
      };
    }
  }

  private static EstimatorContract contract(Estimator estimator) {
    return new EstimatorContract() {
      @Override
      protected Estimator plugin() {
        return estimator;
      }
    };
  }

  private static EstimatorContract changing(BiFunction<Setup, Network, Network> change) {
    return contract(
        new Spoilt(
            (setup, sound) ->
                request -> sound.fit(request).map((network, k) -> change.apply(setup, network)),
            false));
  }

  private static Network added(Network network, int i, int j, double value) {
    return Network.ofPrecision(
        network.name(),
        SymmetricMatrix.builder(network.matrix().size())
            .add(network.matrix(), 1)
            .add(i, j, value)
            .build());
  }

  private static void assertFails(Executable check) {
    assertThrows(AssertionError.class, check);
  }

  @Test
  void theUnspoiltEstimatorPasses(@TempDir Path folder) throws Exception {
    EstimatorContract sound = changing((setup, network) -> network);
    sound.findsAClearChain();
    sound.repeatsItselfAndLeavesItsInputAlone();
    sound.givesTheTunedFitAtTheTunedValues();
    sound.ignoresTheOrderOfVariablesAndGroups();
    sound.isSparserWithMorePenalty();
    sound.survivesConstantAndDuplicateVariables();
    sound.survivesMoreVariablesThanRows();
    sound.survivesASaveAndALoad(folder);
    assertThrows(InputException.class, sound::isRegisteredAsAService);
  }

  @Test
  void anEstimatorThatKeepsStateFails() {
    AtomicInteger calls = new AtomicInteger();
    EstimatorContract drifting =
        changing((setup, network) -> added(network, 0, 0, 1e-9 * calls.incrementAndGet()));
    assertFails(drifting::repeatsItselfAndLeavesItsInputAlone);
    assertFails(drifting::givesTheTunedFitAtTheTunedValues);
  }

  /** It overwrites its covariance matrices, alike each time and only once its fit is made. */
  private record Scribbler(
      String name, String description, String defaultPenalty, boolean scribbles)
      implements Estimator {
    @Override
    public Problem pose(Setup setup) {
      return new GaussianProblem(setup) {
        @Override
        public Grid grid() {
          return Grid.of(List.of());
        }

        @Override
        public Estimate fit(FitRequest request) {
          List<SymmetricMatrix> inverses =
              IntStream.range(0, groupCount())
                  .mapToObj(k -> SymmetricMatrix.of(Textbook.inverse(covariance(k))))
                  .toList();
          if (scribbles) {
            covariance(0)[0][1] = 0;
          }
          return Estimate.of(networks(inverses), new Convergence(0, 0, 1));
        }
      };
    }
  }

  @Test
  void anEstimatorThatChangesItsCovariancesFails() {
    IllegalStateException failure =
        assertThrows(
            IllegalStateException.class,
            contract(new Scribbler("scribbler", "Broken on purpose", "l1", true))
                ::repeatsItselfAndLeavesItsInputAlone);
    assertTrue(
        failure.getMessage().contains("changed the array from covariance(k)"),
        failure.getMessage());
  }

  @Test
  void aCheckThatDoesNotApplyIsSkippedAndNotPassed() {
    assertThrows(
        TestAbortedException.class,
        contract(new Scribbler("scribbler", "Has no grid", "l1", false))::isSparserWithMorePenalty);
    assertThrows(
        TestAbortedException.class,
        new PenaltyContract() {
              @Override
              protected Penalty plugin() {
                return new ScadPenalty();
              }
            }
            ::shrinksToTheMinimum);
  }

  @Test
  void anAnalysisThatAddsNothingOrNeedsEdgesFails() {
    record Idle(String name, String description) implements Analysis {
      @Override
      public Findings analyse(AnalysisRequest request) {
        Objects.checkIndex(0, request.fit().estimate().edgeCount());
        return Findings.none();
      }
    }
    AnalysisContract contract =
        new AnalysisContract() {
          @Override
          protected Analysis plugin() {
            return new Idle("idle", "Broken on purpose");
          }
        };
    assertFails(contract::addsTheSameEachTime);
    assertFails(contract::survivesSmallFits);
  }

  @Test
  void anEstimatorThatFavoursTheFirstPairFails() {
    EstimatorContract biased = changing((setup, network) -> added(network, 0, 1, 0.01));
    assertFails(biased::ignoresTheOrderOfVariablesAndGroups);
    assertFails(biased::survivesConstantAndDuplicateVariables);
  }

  @Test
  void anEstimatorWithTheWrongSignFails() {
    assertFails(
        changing(
                (setup, network) ->
                    Network.of(
                        network.name(), Model.GAUSSIAN, network.matrix(), network.matrix()::value))
            ::findsAClearChain);
  }

  @Test
  void anEstimatorThatNeedsMoreRowsThanVariablesFails() {
    assertFails(
        changing(
                (setup, network) ->
                    Network.of(
                        network.name(),
                        Model.GAUSSIAN,
                        network.matrix(),
                        e ->
                            Math.sqrt(
                                setup.data().groups().get(0).size() - network.matrix().size())))
            ::survivesMoreVariablesThanRows);
  }

  @Test
  void anEstimatorWhoseGridRunsBackwardsFails() {
    assertFails(contract(new Spoilt((setup, sound) -> sound::fit, true))::isSparserWithMorePenalty);
  }

  @Test
  void anEstimatorThatTakesAReservedColumnFails(@TempDir Path folder) {
    assertFails(
        () ->
            changing((setup, network) -> network.withColumn("weight", e -> 1))
                .survivesASaveAndALoad(folder));
  }

  /**
   * The ridge is convex, so it is no reweighting penalty; and this proximal step ignores its
   * length.
   */
  private static final class Ridge implements ReweightingPenalty, ProximalPenalty {
    @Override
    public String name() {
      return "Ridge";
    }

    @Override
    public String description() {
      return "Broken on purpose";
    }

    @Override
    public Concave concave(double lambda, Settings shape) {
      return new Concave() {
        @Override
        public double value(double[] theta) {
          return lambda * Arrays.stream(theta).map(x -> x * x).sum();
        }

        @Override
        public void slopes(double[] theta, double[] slopes) {
          Arrays.setAll(slopes, k -> 2 * lambda * Math.abs(theta[k]));
        }
      };
    }

    @Override
    public Convex convex(double lambda1, double lambda2, Settings shape) {
      return new Convex() {
        @Override
        public double value(double[] theta) {
          return lambda1 * Arrays.stream(theta).map(Math::abs).sum();
        }

        @Override
        public void shrink(double[] theta, double step) {
          Arrays.setAll(theta, k -> theta[k] / 2);
        }
      };
    }
  }

  @Test
  void aPenaltyOfTheWrongShapeFails() {
    PenaltyContract contract =
        new PenaltyContract() {
          @Override
          protected Penalty plugin() {
            return new Ridge();
          }
        };
    assertFails(contract::liesUnderItsTangents);
    assertFails(contract::shrinksToTheMinimum);
    assertFails(contract::describesItself);
  }

  @Test
  void aTunerThatOnlyRewardsFitFails() {
    assertFails(
        new TunerContract() {
              @Override
              protected Tuner plugin() {
                return new Tuner() {
                  @Override
                  public String name() {
                    return "greedy";
                  }

                  @Override
                  public String description() {
                    return "Broken on purpose";
                  }

                  @Override
                  public double score(List<Trial> trials, TuningRequest request) {
                    return trials.get(0).evidence().deviance();
                  }
                };
              }
            }
            ::choosesAGraphThatHoldsAClearChain);
  }

  /** Its product overwrites an argument, and its Cholesky lets anything through. */
  private record Careless(Solver sound) implements Solver {
    @Override
    public String name() {
      return "careless";
    }

    @Override
    public String description() {
      return "Broken on purpose";
    }

    @Override
    public double[][] multiply(double[][] a, double[][] b) {
      double[][] product = sound.multiply(a, b);
      a[0][0] = 0;
      return product;
    }

    @Override
    public double[][] multiplyTransposed(double[][] a, double[][] b) {
      return sound.multiplyTransposed(a, b);
    }

    @Override
    public double[][] gram(double[][] a) {
      return sound.gram(Textbook.transpose(a));
    }

    @Override
    public Cholesky cholesky(double[][] a) {
      return sound.cholesky(Textbook.matrix(a.length, a.length, (i, j) -> i == j ? 1 : 0));
    }

    @Override
    public Eigensystem eigen(double[][] a) {
      return sound.eigen(sound.gram(a));
    }
  }

  @Test
  void aCarelessSolverFails() {
    SolverContract contract =
        new SolverContract() {
          @Override
          protected Solver plugin() {
            return new Careless(Plugins.load().defaultSolver());
          }
        };
    Stream.<Executable>of(
            contract::multiplies,
            contract::formsTheGramMatrix,
            contract::factorises,
            contract::refusesWhatIsNotPositiveDefinite,
            contract::findsEigenvalues)
        .forEach(BrokenPluginsTest::assertFails);
  }
}

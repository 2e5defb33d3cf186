/**
 * The one way from prepared rows to claims. {@link org.jointnet.inference.Inference} joins its
 * parts:
 *
 * <ol>
 *   <li>{@code conditioning} chooses what each pair is conditioned on.
 *   <li>{@code estimation} gives each pair's value in each group, with every row's influence on it.
 *   <li>{@code variance} turns influences into standard errors and tests, under the sampling
 *       design.
 *   <li>{@code multiplicity} holds lists of claims to a false discovery rate.
 *   <li>{@code analysis} has the verdicts, trends, sets and plain correlations that are made of
 *       these.
 * </ol>
 */
package org.jointnet.inference;

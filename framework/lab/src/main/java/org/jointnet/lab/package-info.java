/**
 * Simulate with a {@link org.jointnet.lab.Design}, measure with a {@link org.jointnet.lab.Score},
 * and replicate with a {@link org.jointnet.lab.Study}.
 */
package org.jointnet.lab;

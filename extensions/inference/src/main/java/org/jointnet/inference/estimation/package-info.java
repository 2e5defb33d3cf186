/** What is estimated. Each kind of weight gives a value, and each row's influence on it. */
package org.jointnet.inference.estimation;

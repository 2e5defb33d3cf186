/** Networks that are one sparse regression for each variable, and so need no p × p array. */
package org.jointnet.engines.regression;

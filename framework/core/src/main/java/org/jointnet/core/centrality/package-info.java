/** Measures of each variable's place in a network. */
package org.jointnet.core.centrality;

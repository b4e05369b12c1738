import { expose } from 'comlink';
import { Simulator } from './simulator.js';

expose(new Simulator());

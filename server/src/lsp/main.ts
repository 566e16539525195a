import { tuneEngine } from '../workspace/runtime/engine';
import { startServer } from './server';

tuneEngine();
startServer();
